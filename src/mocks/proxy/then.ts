import { SETTLED } from '../../support/values.js';
import type { MockNode } from '../node.js';

/** A promise reads `then` on the value it is resolved with, and would unwrap this one forever. */
let delivering: MockNode | undefined;

/**
 * Under `unconfiguredReturns: 'mock'` a nested mock of unknown type stands for any value, a
 * promise included. It settles with itself, so `await` gives what it would without a `then`.
 */
export function thenOf(node: MockNode): Function | undefined {
  const standsForAnything =
    node.depth > 0 &&
    node.type.kind === 'unknown' &&
    node.role !== 'method' &&
    node.state.context.behavior.unconfiguredReturns === 'mock';
  if (!standsForAnything || delivering === node) return undefined;

  const then = (onFulfilled: unknown): Promise<unknown> =>
    Promise.resolve().then(() => {
      if (typeof onFulfilled !== 'function') return node.proxy;
      delivering = node;
      try {
        return Reflect.apply(onFulfilled, undefined, [node.proxy]) as unknown;
      } finally {
        delivering = undefined;
      }
    });
  return Object.assign(then, { [SETTLED]: true });
}
