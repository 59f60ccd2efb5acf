import { deliver } from './response.js';
import { ConnectionError } from './route.js';
import type { Router } from './router.js';
import type { Sending } from './realism.js';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** Sends a request, and follows up to `limit` redirects; with 0, a redirect is the answer. */
export async function exchange(
  router: Router,
  first: Request,
  knownText: string | undefined,
  limit: number,
  sending: Sending,
): Promise<Response> {
  let request = first;
  for (let hops = 0; ; hops++) {
    const response = await router.send(request, request.body ? knownText : undefined, sending);
    request.signal.throwIfAborted();
    const location = REDIRECTS.has(response.status) ? response.headers.get('location') : null;
    if (location === null || limit === 0) return deliver(response, request, hops > 0);
    if (hops === limit || request.redirect === 'error') {
      throw hops === limit
        ? new ConnectionError('ERR_FR_TOO_MANY_REDIRECTS', 'Maximum number of redirects exceeded')
        : new ConnectionError('ERR_REDIRECT', 'unexpected redirect');
    }
    request = await redirected(request, response.status, new URL(location, request.url), first);
  }
}

async function redirected(
  from: Request,
  status: number,
  url: URL,
  first: Request,
): Promise<Request> {
  const headers = new Headers(from.headers);
  const dropsBody =
    status === 303 ? from.method !== 'HEAD' : status < 303 && from.method === 'POST';
  const dropped = [
    ...(dropsBody ? ['content-type', 'content-length'] : []),
    ...(url.origin === new URL(from.url).origin ? [] : ['authorization', 'cookie']),
  ];
  for (const name of dropped) headers.delete(name);
  return new Request(url, {
    method: dropsBody ? 'GET' : from.method,
    body: dropsBody || !from.body ? null : await from.arrayBuffer(),
    headers,
    signal: first.signal,
  });
}
