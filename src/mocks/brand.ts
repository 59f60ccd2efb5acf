import { isObjectLike } from '../support/values.js';
import type { MockNode } from './node.js';

/** Reads the node behind a mock's instance. */
export const NODE: unique symbol = Symbol.for('mockwire.node');

/** The node behind a value, if that value is a mock's instance or one of its nested mocks. */
export function nodeOf(value: unknown): MockNode | undefined {
  if (!isObjectLike(value)) return undefined;
  try {
    const node = (value as { [NODE]?: MockNode })[NODE];
    // Other libraries' proxies answer every key.
    return node?.proxy === value ? node : undefined;
  } catch {
    return undefined;
  }
}
