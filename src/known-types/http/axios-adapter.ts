import { PassThrough, Readable, type Stream } from 'node:stream';
import type { AxiosAdapter, AxiosResponse, AxiosStatic, InternalAxiosRequestConfig } from 'axios';
import { exchange } from './exchange.js';
import { ConnectionError } from './route.js';
import type { Router } from './router.js';

type Config = InternalAxiosRequestConfig;

const MAX_REDIRECTS = 21;

/** Stands where the Node adapter of axios does, and gives the same results and errors. */
export function createAdapter(router: Router, axios: AxiosStatic): AxiosAdapter {
  const { AxiosError, AxiosHeaders, CanceledError } = axios;
  return async (config) => {
    const controller = new AbortController();
    const request = requestOf(config, axios, router.baseUrl, controller.signal);
    const fail = (message: string, code: string, response?: AxiosResponse): Error =>
      new AxiosError(message, code, config, request, response);
    const cancel = (): void =>
      controller.abort(
        config.cancelToken?.reason ?? Reflect.construct(CanceledError, [null, config, request]),
      );
    const expire = (): void =>
      controller.abort(
        fail(
          config.timeoutErrorMessage || `timeout of ${config.timeout}ms exceeded`,
          config.transitional?.clarifyTimeoutError ? 'ETIMEDOUT' : 'ECONNABORTED',
        ),
      );
    config.signal?.addEventListener?.('abort', cancel);
    void config.cancelToken?.promise.then(cancel);
    const timer = config.timeout ? setTimeout(expire, config.timeout) : undefined;
    if (timer) router.timers.add(timer);
    try {
      const text = typeof config.data === 'string' ? config.data : undefined;
      const answer = await exchange(router, request, text, config.maxRedirects ?? MAX_REDIRECTS);
      const { status, statusText } = answer;
      const headers = new AxiosHeaders(Object.fromEntries(answer.headers));
      if (answer.headers.has('set-cookie'))
        headers.set('set-cookie', answer.headers.getSetCookie());
      const data = await dataOf(answer, config);
      const response = { status, statusText, headers, config, request, data };
      if (!config.validateStatus || config.validateStatus(status)) return response;
      const code = status >= 400 && status < 500 ? 'ERR_BAD_REQUEST' : 'ERR_BAD_RESPONSE';
      throw fail(`Request failed with status code ${status}`, code, response);
    } catch (error) {
      if (!(error instanceof ConnectionError)) throw error;
      throw AxiosError.from(error, error.code, config, request);
    } finally {
      clearTimeout(timer);
      if (timer) router.timers.delete(timer);
      // A stream can still be aborted after its headers have come.
      if (config.responseType !== 'stream') config.signal?.removeEventListener?.('abort', cancel);
    }
  };
}

function requestOf(config: Config, axios: AxiosStatic, base: string, signal: AbortSignal): Request {
  // A bare Axios has no defaults, which getUri would merge in.
  const url = new URL(new axios.Axios({}).getUri(config), base);
  const method = (config.method ?? 'get').toUpperCase();
  const headers = new Headers(config.headers.toJSON(true) as Record<string, string>);
  const { username, password } = config.auth ?? {
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
  };
  if (config.auth || username || password) {
    const pair = Buffer.from(`${username ?? ''}:${password ?? ''}`);
    headers.set('authorization', `Basic ${pair.toString('base64')}`);
  }
  url.username = url.password = '';
  const body = bodyOf(config.data, headers);
  const init = { headers, signal, body, duplex: 'half' as const };
  if (body === null || (method !== 'GET' && method !== 'HEAD')) {
    return new Request(url, { ...init, method });
  }
  return withMethod(new Request(url, { ...init, method: 'POST' }), method);
}

/** axios can send a body with a GET, which the constructor of Request refuses. */
function withMethod(request: Request, method: string): Request {
  return Object.defineProperties(request, {
    method: { value: method },
    clone: { value: () => withMethod(Request.prototype.clone.call(request), method) },
  });
}

function bodyOf(data: unknown, headers: Headers): NonNullable<RequestInit['body']> | null {
  if (data === undefined || data === null) return null;
  // Without a content type, `Request` writes one that has the form's boundary.
  if (data instanceof FormData) headers.delete('content-type');
  if (data instanceof Blob && data.type) headers.set('content-type', data.type);
  const source = data as Partial<Stream> & { getHeaders?(): Record<string, string> };
  if (typeof source.pipe !== 'function') return data as string;
  for (const [name, value] of Object.entries(source.getHeaders?.() ?? {})) headers.set(name, value);
  // The form-data package is an old-style stream, which can only be piped.
  const piped = new PassThrough();
  source.on?.('error', (error: Error) => piped.destroy(error));
  return source.pipe(piped);
}

async function dataOf(
  answer: Response,
  { responseType, responseEncoding }: Config,
): Promise<unknown> {
  if (responseType === 'stream') return Readable.from(answer.body ?? [], { objectMode: false });
  const bytes = Buffer.from(await answer.arrayBuffer());
  if (responseType === 'arraybuffer') return bytes;
  return bytes.toString(responseEncoding as BufferEncoding | undefined).replace(/^\uFEFF/, '');
}
