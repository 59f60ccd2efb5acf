import type { Class } from '../../index.js';
import { invalidArgument } from '../../support/errors.js';
import { loadPeer } from '../../support/peer.js';
import { SUBPATH, type ExecutionContext } from './peers.js';

type Host = new (args: unknown[], type: Class, handler: unknown) => ExecutionContext;

export function createContext(args: unknown[], type: Class, method: string): ExecutionContext {
  const prototype = typeof type === 'function' ? (type.prototype as object | undefined) : undefined;
  if (prototype === undefined)
    throw invalidArgument('executionContext() takes the controller class, then a method name.');
  const handler: unknown = Reflect.get(prototype, method);
  if (typeof handler !== 'function')
    throw invalidArgument(`${type.name} has no method '${method}' to stand as the handler.`);
  // First by its own name, so that an error names something that can be installed.
  loadPeer('@nestjs/core', SUBPATH);
  const { ExecutionContextHost } = loadPeer<{ ExecutionContextHost: Host }>(
    '@nestjs/core/helpers/execution-context-host.js',
    SUBPATH,
  );
  return new ExecutionContextHost(args, type, handler);
}
