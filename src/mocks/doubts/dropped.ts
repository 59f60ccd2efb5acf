// The doubts about promises and queries that nothing took up.
import { isQuery } from '../../reflection/descriptor.js';
import { isWrittenWithVoid } from '../../reflection/table/call-places.js';
import type { Call } from '../calls/call.js';
import type { MockNode } from '../node.js';
import { overloadFor } from '../proxy/overloads.js';
import type { MockState } from '../state.js';
import { doubt, type Doubt, type Place } from './doubt.js';
import type { Ledger } from './ledger.js';
import { pendingOf, type Pending } from './pending.js';
import { placeOfCall } from './places.js';

/** A native stub gives a plain promise where the type declares a query, so the type is asked too. */
function isLazy({ isQuery: wasQuery, call }: Pending): boolean {
  if (wasQuery) return true;
  const { returns } = overloadFor(call.node, call.args);
  return isQuery(returns) || (returns.kind === 'promise' && returns.lazy === true);
}

/** Notes the calls that a passing check has counted as done. */
export function noteCountedQueries(
  mock: MockState,
  counted: readonly Call[],
  locate: () => () => Place,
): void {
  const { ledger } = mock.context;
  if (ledger.pending.size === 0) return;
  const open = counted.flatMap((call) => {
    const pending = pendingOf(call);
    if (!pending || pending.isTaken || pending.isCounted || !isLazy(pending)) return [];
    pending.isCounted = true;
    return { call, pending };
  });
  if (open.length === 0) return;
  const check = locate();
  ledger.suspect(() => {
    const call = open.find(({ pending }) => !pending.isTaken)?.call;
    if (!call) return undefined;
    const places = [check(), placeOfCall(call)];
    return doubt('QUERY_NOT_RUN', { member: call.node.label }, places, [mock]);
  });
}

/** One doubt for each member that gave a promise which nothing took up. */
export function unawaitedCalls(ledger: Ledger): Doubt[] {
  if (!ledger.watches('UNAWAITED_CALL')) return [];
  const byMember = new Map<MockNode, Call[]>();
  for (const { call, isCounted } of ledger.pending) {
    if (isCounted) continue;
    const calls = byMember.get(call.node);
    // A loop's later rounds have no line, and are taken to be written as its first ones are.
    if (!calls) byMember.set(call.node, [call]);
    else if (call.site) calls.push(call);
  }
  return [...byMember].flatMap(([{ label, mock }, calls]) => {
    const call = calls.find(({ site }) => !isWrittenWithVoid(site));
    return call
      ? doubt('UNAWAITED_CALL', { member: label }, [placeOfCall(call)], [mock as MockState])
      : [];
  });
}
