import { STATUS_CODES } from 'node:http';
import { invalidArgument } from '../../support/errors.js';
import { ignoreRejection } from '../../support/values.js';

/** A body can be read only once, so an unread copy is kept for the next time that it is served. */
const spares = new WeakMap<Response, ReadableStream<Uint8Array>>();

export function isResponse(value: unknown): value is Response {
  return Object.prototype.toString.call(value) === '[object Response]';
}

/** A copy of `source` as a client would get it: with a URL, and a body that an abort ends. */
export function deliver(source: Response, request: Request, redirected: boolean): Response {
  const body = request.method === 'HEAD' ? null : copyBody(source);
  const response = new Response(body && abortable(body, request), {
    status: source.status,
    statusText: source.statusText || (STATUS_CODES[source.status] ?? ''),
    headers: source.headers,
  });
  return located(response, request.url.replace(/#.*/, ''), redirected);
}

function copyBody(source: Response): ReadableStream<Uint8Array> | null {
  const body = spares.get(source) ?? source.body;
  if (!body) return null;
  if (body.locked) {
    throw invalidArgument("The body of the route's Response has been read. Give it a fresh one.");
  }
  const [copy, spare] = body.tee();
  spares.set(source, spare);
  return copy;
}

/** This holds the whole request, because a collected request's signal no longer follows the caller's. */
function abortable(body: ReadableStream<Uint8Array>, request: Request): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  return new ReadableStream({
    start(controller) {
      request.signal.addEventListener('abort', () => controller.error(request.signal.reason));
    },
    async pull(controller) {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    // Not awaited: a branch's cancellation settles only when the spare is cancelled too.
    cancel: (reason) => ignoreRejection(reader.cancel(reason)),
  });
}

function located(response: Response, url: string, redirected: boolean): Response {
  return Object.defineProperties(response, {
    url: { value: url },
    redirected: { value: redirected },
    clone: { value: () => located(Response.prototype.clone.call(response), url, redirected) },
  });
}
