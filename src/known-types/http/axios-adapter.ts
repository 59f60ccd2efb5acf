import type { AxiosAdapter, AxiosError, AxiosStatic, InternalAxiosRequestConfig } from 'axios';
import { connectTo, type Arrival } from './memory-server.js';
import { deliver } from './response.js';
import { ConnectionError } from './route.js';
import type { Router } from './router.js';
import { isRelative } from './realism.js';

type Config = InternalAxiosRequestConfig;

/** Headers that axios or Node adds. They are recorded only where the code has set them. */
const OF_TRANSPORT = [
  'host',
  'connection',
  'content-length',
  'transfer-encoding',
  'accept-encoding',
  'user-agent',
];

/** Runs `nodeAdapter`, the one that axios has for Node, over connections that lead to the routes. */
export function createAdapter(
  router: Router,
  axios: AxiosStatic,
  nodeAdapter: AxiosAdapter,
): AxiosAdapter {
  return async (config) => {
    // A bare Axios has no defaults, which getUri would merge in.
    const lacksBase = isRelative(new axios.Axios({}).getUri(config));
    const unrecorded = OF_TRANSPORT.filter((name) => !config.headers.has(name));
    let thrown: { error: unknown } | undefined;
    const { close, ...agents } = connectTo(async (arrival) => {
      const request = requestOf(arrival, unrecorded);
      const isForm = /^multipart/i.test(request.headers.get('content-type') ?? '');
      const text = isForm ? undefined : arrival.body.toString();
      try {
        const sending = {
          lacksBase,
          isUnlabelled: !request.headers.has('content-type'),
          site: undefined,
        };
        return deliver(await router.send(request, text, sending), request, false);
      } catch (error) {
        if (!(error instanceof ConnectionError) && !arrival.signal.aborted) thrown = { error };
        throw error instanceof Error ? error : new Error('The responder threw.');
      }
    });
    router.closers.add(close);
    try {
      const response = await nodeAdapter({
        ...config,
        ...agents,
        ...(lacksBase && withBase(config, router.baseUrl)),
        ...NO_OTHER_WAY,
      });
      return Object.assign(response, { config });
    } catch (error) {
      // Dispose has cut the connection. Nothing is left to handle a rejection.
      if (!router.closers.has(close)) return new Promise(() => {});
      if (thrown) throw thrown.error;
      // A retry sends an error's config again, so it must be the one that the code gave.
      const failure = error as AxiosError;
      for (const holder of [failure, failure.response]) if (holder?.config) holder.config = config;
      throw error;
    } finally {
      if (config.responseType !== 'stream') router.closers.delete(close);
    }
  };
}

/** Each of these options would take a request past the agents. */
const NO_OTHER_WAY: object = {
  proxy: false,
  transport: undefined,
  socketPath: undefined,
  httpVersion: 1,
};

function withBase({ baseURL, url = '' }: Config, base: string): Partial<Config> {
  return baseURL ? { baseURL: new URL(baseURL, base).href } : { url: new URL(url, base).href };
}

function requestOf(
  { incoming, url, body, signal }: Arrival,
  unrecorded: readonly string[],
): Request {
  const { method = 'GET' } = incoming;
  const headers = new Headers(incoming.headers as Record<string, string>);
  for (const name of unrecorded) headers.delete(name);
  if (body.length === 0) return new Request(url, { headers, signal, method });
  const init = { headers, signal, body };
  if (method !== 'GET' && method !== 'HEAD') return new Request(url, { ...init, method });
  return withMethod(new Request(url, { ...init, method: 'POST' }), method);
}

/** axios can send a body with a GET, which the constructor of Request refuses. */
function withMethod(request: Request, method: string): Request {
  return Object.defineProperties(request, {
    method: { value: method },
    clone: { value: () => withMethod(Request.prototype.clone.call(request), method) },
  });
}
