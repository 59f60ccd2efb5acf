import type { MockNode } from '../node.js';
import type { MockState } from '../state.js';
import type { Call } from './call.js';

/** Noting a line takes longer than the rest of a call, so a loop's later rounds go without. */
const CALLS_WITH_SITE = 20;

/** Puts a call or write in the journal. `entry` is the function of ours that the caller has reached. */
export function enter(
  mock: MockState,
  kind: Call['kind'],
  node: MockNode,
  args: unknown[],
  entry: Function,
): Call {
  const { journal, context } = mock;
  const { ledger } = context;
  const call = journal.record(kind, node, args);
  if (journal.useOf(node).entries <= CALLS_WITH_SITE || ledger.limits.length > 0)
    call.site = ledger.site(entry);
  ledger.onCall?.();
  return call;
}
