import type { Call } from '../calls/call.js';
import { agrees, wayToCall } from '../expression/match.js';
import type { Step } from '../expression/step.js';
import type { Mode } from '../values/compare.js';

/** A predicate may throw on a call that its check never saw. That call is then no match. */
export function orFalse(matches: () => boolean): boolean {
  try {
    return matches();
  } catch {
    return false;
  }
}

/** Whether the steps end in that call, with the arguments compared in another way than a check's. */
export function describesIn(mode: Mode, steps: readonly Step[], call: Call): boolean {
  const way = wayToCall(steps, steps.length - 1, call, mode);
  return way?.every((pair) => agrees(pair, undefined, mode)) ?? false;
}
