import { SETTLED } from '../../support/values.js';
import type { Behavior } from '../context.js';
import type { MockNode } from '../node.js';

/**
 * The node that is being handed to a `then` callback. It hides its own `then` meanwhile, or a promise
 * that is resolved with it would unwrap it for ever.
 */
let delivering: MockNode | undefined;

/**
 * Under `unconfiguredReturns: 'mock'` a nested mock of unknown type stands for any value, a
 * promise included. It settles with itself, so `await` gives what it would without a `then`.
 */
export function thenOf(node: MockNode, behavior: Behavior): Function | undefined {
  const standsForAnything =
    node.depth > 0 &&
    node.type.kind === 'unknown' &&
    node.role !== 'method' &&
    behavior.unconfiguredReturns === 'mock';
  if (!standsForAnything || delivering === node) return undefined;

  const then = (onFulfilled: unknown): Promise<unknown> =>
    Promise.resolve().then(() => {
      if (typeof onFulfilled !== 'function') return node.instance;
      delivering = node;
      try {
        return Reflect.apply(onFulfilled, undefined, [node.instance]) as unknown;
      } finally {
        delivering = undefined;
      }
    });
  return Object.assign(then, { [SETTLED]: true });
}
