import type { MemberName } from '../../reflection/members.js';
import type { MockwireError } from '../../support/errors.js';
import { appended } from '../../support/values.js';
import { ambient, isDefaultRank } from '../setup/priority.js';
import { shortName } from '../values/print.js';
import { follows, reachesAndCaptures, type Call } from '../calls/call.js';
import type { MockContext } from '../context.js';
import { actionStep, getStep, invalidExpression, type Step } from '../expression/recorder.js';
import { checkExposed, checkNamesProperty, checkObservable } from './preconditions.js';
import type { MockNode } from '../node.js';
import {
  unusedSetups,
  unverifiedCalls,
  wrongCallCount,
  wrongReadCount,
  type Wanted,
} from '../messages/verification.js';
import type { MockState } from '../state.js';
import { checkTimes, type Times } from './times.js';

/** Notes that the test has failed, so that dispose does not pile unused setups on top. */
export function failure(context: MockContext, error: MockwireError): MockwireError {
  context.verificationFailed = true;
  return error;
}

export function verify(state: MockState, steps: readonly Step[], count: unknown): void {
  const delegate = state.delegateFor(steps);
  if (delegate) return verify(delegate, steps.slice(1), count);
  const times = checkTimes(count);
  checkExposed(state);
  checkObservable(state, steps);
  if (steps[steps.length - 1]?.kind === 'get') return verifyReads({ state, steps }, times);

  let matching: Call[] | undefined;
  for (let call = state.firstCall; call; call = call.next) {
    if (matchAndCapture(steps, call)) matching = appended(matching, call);
  }
  settle({ state, steps }, times, matching ?? []);
}

export function verifyAnyArgs(state: MockState, method: unknown, count: unknown): void {
  if (typeof method !== 'string' && typeof method !== 'symbol') {
    throw invalidExpression(
      "verifyAnyArgs() takes a method's name, as in verifyAnyArgs(Orders, 'save').",
    );
  }
  const times = checkTimes(count);
  const node = state.root.child(method satisfies MemberName);
  if (node.role === 'property' && node.type.kind !== 'function' && !node.called) {
    throw invalidExpression(
      `${node.label} is a property, not a method. Verify reads with (x) => x${shortName(node.path)}.`,
    );
  }
  const steps = [getStep(method), actionStep('call', [])];
  checkExposed(state);
  checkObservable(state, steps);
  const matching = state.calls().filter((call) => call.node === node && call.kind === 'call');
  settle({ state, steps, anyArgs: true }, times, matching);
}

/** Whether the steps describe the call. If they do, their captors get its arguments. */
export function matchAndCapture(steps: readonly Step[], call: Call): boolean {
  return call.node.depth === steps.length - 1 && reachesAndCaptures(steps, call);
}

function settle(wanted: Wanted, times: Times, matching: readonly Call[]): void {
  if (!times.allows(matching.length)) {
    throw failure(wanted.state.context, wrongCallCount(wanted, times, matching));
  }
  matching.forEach(markVerified);
}

/** Verifying the end of a chain also accounts for the calls that led there. */
export function markVerified(call: Call): void {
  call.verified = true;
  markChain(call.node, call.sequence);
}

function markChain(end: MockNode, sequence: number): void {
  for (let node: MockNode | undefined = end; node; node = node.parent) {
    node.verifiedUpTo = Math.max(node.verifiedUpTo, sequence);
  }
}

function verifyReads(wanted: Wanted, times: Times): void {
  const { state, steps } = wanted;
  let direct: MockNode | undefined = state.root;
  for (const step of steps) direct = step.kind === 'get' ? direct?.child(step.name) : undefined;
  const nodes = direct
    ? [direct]
    : state.root
        .descendants()
        .filter((node) => node.depth === steps.length && follows(steps, node));
  for (const node of nodes) checkNamesProperty(node, 'verify');

  const count = nodes.reduce((sum, node) => sum + node.reads, 0);
  if (!times.allows(count)) throw failure(state.context, wrongReadCount(wanted, times, count));
  for (const node of nodes) if (node.reads > 0) markChain(node, ambient.sequence);
}

export function callsInOrder(states: Iterable<MockState>): Call[] {
  return [...new Set(states)]
    .flatMap((state) => state.calls())
    .toSorted((a, b) => a.sequence - b.sequence);
}

export function isVerified(call: Call): boolean {
  return call.verified || call.sequence <= (call.result?.verifiedUpTo ?? 0);
}

export function verifyNoOtherCalls(states: readonly MockState[]): void {
  const left = callsInOrder(
    states.flatMap((state) => [state, ...(state.delegates?.values() ?? [])]),
  ).filter((call) => !isVerified(call));
  if (left[0]) throw failure(left[0].node.state.context, unverifiedCalls(left));
}

export function verifySetupsUsed(states: readonly MockState[]): void {
  const unused = states.flatMap((state) =>
    state
      .setups()
      .filter((setup) => !setup.used && !isDefaultRank(setup.rank))
      .map((setup) => ({ state, setup })),
  );
  if (unused[0]) throw failure(unused[0].state.context, unusedSetups(unused));
}
