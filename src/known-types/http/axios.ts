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

/** Points an instance at the routes, and those that it creates. Returns the way back. */
export function connect(instance: AxiosInstance, router: Router, axios: AxiosStatic): () => void {
  const adapter = createAdapter(router, axios);
  const previous = instance.defaults.adapter;
  instance.defaults.adapter = adapter;

  // A request that names an adapter of its own would otherwise reach the network.
  const { request } = instance.interceptors;
  const intercept = (): number =>
    request.use((config) => Object.assign(config, { adapter }), null, { synchronous: true });
  let id = intercept();
  const undo = [
    afterEachCall(request, 'clear', () => (id = intercept())),
    afterEachCall(instance, 'create', (child) =>
      undo.push(connect(child as AxiosInstance, router, axios)),
    ),
  ];
  return () => {
    for (const step of undo) step();
    instance.defaults.adapter = previous;
    request.eject(id);
  };
}

/** Shows `see` each result of a method, where the owner has it. Returns the way back. */
function afterEachCall(owner: object, name: string, see: (result: unknown) => void): () => void {
  const method: unknown = Reflect.get(owner, name);
  if (typeof method !== 'function') return () => {};
  Reflect.set(owner, name, (...args: unknown[]) => {
    const result: unknown = Reflect.apply(method, owner, args);
    see(result);
    return result;
  });
  return () => void Reflect.set(owner, name, method);
}
