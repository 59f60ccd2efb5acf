import { exchange } from './exchange.js';
import { ConnectionError } from './route.js';
import type { Router } from './router.js';

const MAX_REDIRECTS = 20;

export function createFetch(router: Router): typeof fetch {
  return async function fetch(input, init) {
    const isRelative = typeof input === 'string' && !/^[a-z][a-z\d+.-]*:/i.test(input);
    const request = new Request(isRelative ? new URL(input, router.baseUrl) : input, init);
    const body = init?.body;
    const text = typeof body === 'string' || body instanceof URLSearchParams ? body : undefined;
    const limit = request.redirect === 'manual' ? 0 : MAX_REDIRECTS;
    try {
      return await exchange(router, request, text?.toString(), limit);
    } catch (cause) {
      throw cause instanceof ConnectionError ? new TypeError('fetch failed', { cause }) : cause;
    }
  };
}
