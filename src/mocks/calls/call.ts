import type { MockNode } from '../node.js';
import type { CallAt } from './call-at.js';

/** One call or property write in the journal. */
export type Call = CallAt<MockNode>;

/** The calls of several mocks, oldest first. */
export function inOrder(calls: readonly Call[]): Call[] {
  return calls.toSorted((a, b) => a.sequence - b.sequence);
}
