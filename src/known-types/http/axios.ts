import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { AxiosInstance, AxiosStatic } from 'axios';
import { loadPeer } from '../../support/peer.js';
import { createAdapter } from './axios-adapter.js';
import type { Router } from './router.js';

/**
 * axios ships an ESM and a CommonJS copy, each with its own error classes. The code under test has
 * loaded its copy by now, so the CommonJS one is right only if it is in the cache.
 */
export function loadAxios(): AxiosStatic {
  const require = createRequire(import.meta.url);
  try {
    if (!(require.resolve('axios') in require.cache)) {
      const esm = join(dirname(require.resolve('axios/package.json')), 'index.js');
      return (require(esm) as { default: AxiosStatic }).default;
    }
  } catch {
    // Either axios is missing, which loadPeer reports, or the runner cannot require ESM.
  }
  return loadPeer('axios', 'mockwire/http');
}

/** Points an instance at the routes. Returns the way back. */
export function connect(instance: AxiosInstance, router: Router, axios: AxiosStatic): () => void {
  const adapter = createAdapter(router, axios);
  const previous = instance.defaults.adapter;
  instance.defaults.adapter = adapter;
  // A request that names an adapter of its own would otherwise reach the network.
  const id = instance.interceptors.request.use(
    (config) => Object.assign(config, { adapter }),
    null,
    { synchronous: true },
  );
  return () => {
    instance.defaults.adapter = previous;
    instance.interceptors.request.eject(id);
  };
}
