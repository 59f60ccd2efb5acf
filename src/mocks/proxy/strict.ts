import type { Call } from '../calls/call.js';
import { unconfiguredUse } from '../messages/refusals.js';
import type { MockNode } from '../node.js';
import type { MockState } from '../state.js';
import { isQuiet } from '../calls/quiet.js';

/** Throws if the mock is strict, for a call, or without one a read, that no setup answers. */
export function refuseIfStrict(mock: MockState, node: MockNode, call: Call | undefined): void {
  if (!mock.refusesUnconfigured || isQuiet()) return;
  // The refusal says all that a doubt would.
  if (call) call.isUnanswered = false;
  const error = unconfiguredUse(node, call, mock.setups.around(node), mock.strict === true);
  mock.context.refusals.push({ node, error });
  throw error;
}
