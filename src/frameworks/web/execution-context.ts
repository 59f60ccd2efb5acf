import type { Class } from '../../index.js';
import { invalidArgument } from '../../support/errors.js';
import { unsupportedPeer } from '../../support/internals.js';
import { loadPeer } from '../../support/peer.js';
import { SUBPATH, type ExecutionContext } from './peers.js';

const HOST_FILE = '@nestjs/core/helpers/execution-context-host.js';

type Host = new (args: unknown[], type: Class, handler: unknown) => ExecutionContext;

export function createContext(args: unknown[], type: Class, method: string): ExecutionContext {
  const prototype = typeof type === 'function' ? (type.prototype as object | undefined) : undefined;
  if (prototype === undefined)
    throw invalidArgument('executionContext() takes the controller class, then a method name.');
  const handler: unknown = Reflect.get(prototype, method);
  if (typeof handler !== 'function')
    throw invalidArgument(`${type.name} has no method '${method}' to stand as the handler.`);
  // The package is loaded before its file, so that a missing one is reported by a name that can be installed.
  loadPeer('@nestjs/core', SUBPATH);
  try {
    const { ExecutionContextHost } = loadPeer<{ ExecutionContextHost: Host }>(HOST_FILE, SUBPATH);
    return new ExecutionContextHost(args, type, handler);
  } catch (cause) {
    const peer = { name: '@nestjs/core', versions: '10 to 12' };
    throw unsupportedPeer(peer, `ExecutionContextHost in ${HOST_FILE}`, cause);
  }
}
