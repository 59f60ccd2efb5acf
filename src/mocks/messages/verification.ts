import { MockwireError } from '../../support/errors.js';
import { relocate } from '../../support/stack.js';
import { indent, listOf, plural } from '../../support/text.js';
import { shortName } from '../values/print.js';
import { followsMembers, type Call } from '../calls/call.js';
import { describeCall, describeSteps, stepsTo, withDifferences } from './calls.js';
import type { Step } from '../expression/recorder.js';
import type { MockNode } from '../node.js';
import { diffOf } from './diff.js';
import type { Setup } from '../setup/setup.js';
import type { MockState } from '../state.js';
import { timesText, type Times } from '../verify/times.js';

/** What a verification asked for. With `anyArgs`, its last step's arguments do not count. */
export interface Wanted {
  readonly state: MockState;
  readonly steps: readonly Step[];
  readonly anyArgs?: boolean;
}

const VERBS = { get: 'read', set: 'written', call: 'called' } as const;

function describeWanted({ state, steps, anyArgs }: Wanted): string {
  return anyArgs
    ? `${describeSteps(state, steps.slice(0, -1))}(any arguments)`
    : describeSteps(state, steps);
}

function section(title: string, body: string): string {
  return `\n\n${title}:\n${body}`;
}

/** The member that the steps name, without the last step's arguments. */
function memberName({ state, steps }: Wanted): string {
  const last = steps[steps.length - 1] as Step;
  return describeSteps(state, last.kind === 'get' ? steps : steps.slice(0, -1));
}

/** Whether the call or write went to what the steps name, whatever its arguments. */
function isSameMember(steps: readonly Step[], { kind, node }: Call): boolean {
  return (
    kind === steps.at(-1)?.kind && node.depth === steps.length - 1 && followsMembers(steps, node)
  );
}

function headline(wanted: Wanted, times: Times, outcome: string): string {
  const verb = VERBS[(wanted.steps[wanted.steps.length - 1] as Step).kind];
  const wish = times.max === 0 ? `never to be ${verb}` : `to be ${verb} ${times.toString()}`;
  return `Wanted ${memberName(wanted)} ${wish}, but ${outcome}.`;
}

export function wrongReadCount(wanted: Wanted, times: Times, count: number): MockwireError {
  const outcome = count === 0 ? 'it was never read' : `it was read ${timesText(count)}`;
  return new MockwireError('VERIFICATION_FAILED', headline(wanted, times, outcome), {
    actual: count,
    expected: count < times.min ? times.min : times.max,
  });
}

export function wrongCallCount(
  wanted: Wanted,
  times: Times,
  matching: readonly Call[],
): MockwireError {
  const { state, steps } = wanted;
  const last = steps[steps.length - 1] as Step;
  const noun = last.kind === 'set' ? 'write' : 'call';
  const matched = new Set(matching);
  const calls = state.calls();
  const sameMember = calls.filter((call) => isSameMember(steps, call));
  // Near misses do not help when there are too many calls.
  const misses = matching.length > times.max ? [] : sameMember.filter((call) => !matched.has(call));

  let outcome = `${plural(matching.length, noun)} matched`;
  if (sameMember.length === 0) outcome = `it was never ${VERBS[last.kind]}`;
  else if (matching.length === 0) outcome = `no ${noun} matched`;

  let message =
    headline(wanted, times, outcome) + section('Wanted', indent(describeWanted(wanted)));
  if (matching.length > 0) message += section(`Matching ${noun}s`, listOf(matching, describeCall));
  if (misses.length > 0) {
    const lines = listOf(misses, (call) => withDifferences(describeCall(call), steps, call));
    message += section(`${matching.length > 0 ? 'Other' : 'Actual'} ${noun}s`, lines);
  }
  if (sameMember.length === 0) {
    message +=
      calls.length > 0
        ? section(`Other calls to ${shortName(state.name)}`, listOf(calls, describeCall))
        : `\n\nNothing was called on ${shortName(state.name)}.`;
  }

  const diff =
    matching.length === 0 && misses[0]
      ? diffOf(closest(steps, misses).passedArgs(), last.args)
      : { actual: matching.length, expected: matching.length < times.min ? times.min : times.max };
  return new MockwireError('VERIFICATION_FAILED', message, diff);
}

/** Among the first few calls, the one with the fewest differing arguments. */
function closest(steps: readonly Step[], calls: readonly Call[]): Call {
  const scored = calls
    .slice(0, 20)
    .map((call) => ({ call, lines: withDifferences('', steps, call).split('\n').length }));
  return scored.reduce((best, next) => (next.lines < best.lines ? next : best)).call;
}

export function unverifiedCalls(calls: readonly Call[]): MockwireError {
  const message =
    `Wanted no other calls, but ${plural(calls.length, 'call')} ${calls.length === 1 ? 'was' : 'were'} not verified.` +
    section('Unverified', listOf(calls, describeCall)) +
    '\n\nVerify each call that is meant to happen before verifyNoOtherCalls(), also one that a setup answered.';
  return new MockwireError('UNVERIFIED_CALLS', message, {
    actual: calls.slice(0, 20).map(describeCall),
    expected: [],
  });
}

export function wrongOrder(
  script: readonly Wanted[],
  failed: number,
  calls: readonly Call[],
  happened: boolean,
): MockwireError {
  const name = (index: number): string => describeWanted(script[index] as Wanted);
  const { steps, state } = script[failed] as Wanted;
  const problem = happened
    ? `${name(failed)} did not come after ${name(failed - 1)}`
    : `${name(failed)} never happened`;
  const actual = (call: Call): string =>
    !happened && call.node.state === state && isSameMember(steps, call)
      ? withDifferences(describeCall(call), steps, call)
      : describeCall(call);
  const message =
    `Wanted these calls in order, but ${problem}.` +
    section('Wanted', listOf(script, describeWanted)) +
    (calls.length > 0
      ? section('Actual calls', listOf(calls, actual))
      : '\n\nNothing was called on these mocks.');
  return new MockwireError('WRONG_ORDER', message, {
    actual: calls.slice(0, 20).map(describeCall),
    expected: script.slice(0, 20).map(describeWanted),
  });
}

export function unusedSetups(unused: readonly { state: MockState; setup: Setup }[]): MockwireError {
  const lines = listOf(unused, ({ state, setup: { steps } }) => {
    const near = state.calls().find((call) => isSameMember(steps, call));
    const text = describeSteps(state, steps);
    return near
      ? `${text}\n${indent(withDifferences(`called as ${describeCall(near)}`, steps, near))}`
      : text;
  });
  const error = new MockwireError(
    'UNUSED_SETUPS',
    `${plural(unused.length, 'setup')} ${unused.length === 1 ? 'was' : 'were'} never used.` +
      section('Unused', lines) +
      '\n\nRemove the setup, or find out why the code did not make that call. A later setup may have answered it.',
  );
  const site = unused[0]?.setup.site;
  if (site) relocate(error, site);
  return error;
}

/** A strict mock met a call, or without one a read, that no setup answers. */
export function unconfigured(node: MockNode, call: Call | undefined): MockwireError {
  const { state } = node;
  const candidates = (node.top.setups ?? []).filter(({ steps }) => followsMembers(steps, node));
  const what = call ? describeCall(call) : describeSteps(state, stepsTo(node));
  let message = `${what} has no setup, and the mocker is strict.`;
  if (call && candidates.length > 0) {
    const lines = listOf(candidates, ({ steps }) =>
      withDifferences(describeSteps(state, steps), steps, call),
    );
    message += section(`Setups for ${node.label}`, lines);
  }
  const example = `setup((x) => x${shortName(node.path)}${call ? '(...)' : ''})`;
  return new MockwireError(
    'UNCONFIGURED_CALL',
    `${message}\n\nIf it is meant to happen, add ${example}.`,
  );
}

/** Raises strict failures again, at the first one's place. */
export function unexpectedCalls(errors: readonly MockwireError[]): MockwireError {
  const error = new MockwireError(
    'UNCONFIGURED_CALL',
    `A strict mock refused ${plural(errors.length, 'call')} during the test. The code under test may have caught the error.\n\n` +
      listOf(errors, ({ message }) => `${message}\n`).trimEnd(),
    { cause: errors[0] },
  );
  if (errors[0]) relocate(error, errors[0]);
  return error;
}

export function matcherInCall(call: Call): MockwireError {
  return new MockwireError(
    'MATCHER_OUTSIDE_EXPRESSION',
    `${describeCall(call)} is a real call with a matcher as its argument.\n` +
      'Matchers belong in the expression of a setup or verification, on its parameter: (x) => x.save(Arg.any()).',
  );
}
