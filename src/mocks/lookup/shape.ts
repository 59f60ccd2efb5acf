import type { Step } from '../expression/step.js';

const CALL = Symbol('call');
const SET = Symbol('set');

/** Up to this many setups or calls, trying each is quicker than an index. */
export const SCAN_LIMIT = 16;

/** An index need not narrow a search further than to this many. */
export const FEW = 2;

/** Steps without their arguments. Expressions of one shape pair their steps with the same calls. */
export function shapeOf(steps: readonly Step[]): unknown[] {
  return steps.map(({ kind, name }) => name ?? (kind === 'call' ? CALL : SET));
}
