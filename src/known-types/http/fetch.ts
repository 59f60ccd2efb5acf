import { exchange } from './exchange.js';
import { ConnectionError } from './route.js';
import type { Router } from './router.js';
import { siteOf } from '../../support/site.js';
import { isRelative } from './realism.js';

const MAX_REDIRECTS = 20;

export function createFetch(router: Router): typeof fetch {
  return async function fetch(input, init) {
    const lacksBase = typeof input === 'string' && isRelative(input);
    const request = new Request(lacksBase ? new URL(input, router.baseUrl) : input, init);
    const body = init?.body;
    const text = typeof body === 'string' || body instanceof URLSearchParams ? body : undefined;
    const limit = request.redirect === 'manual' ? 0 : MAX_REDIRECTS;
    // A Request gives text this type where the code gave none.
    const type = request.headers.get('content-type');
    const isUnlabelled = type === null || type === 'text/plain;charset=UTF-8';
    const sending = { lacksBase, isUnlabelled, site: siteOf(fetch) };
    try {
      return await exchange(router, request, text?.toString(), limit, sending);
    } catch (cause) {
      throw cause instanceof ConnectionError ? new TypeError('fetch failed', { cause }) : cause;
    }
  };
}
