import { MockwireError } from '../../support/errors.js';
import { relocate } from '../../support/site.js';
import { indent, listOf, plural } from '../../support/text.js';
import type { Call } from '../calls/call.js';
import { isSameMember } from '../expression/match.js';
import type { Setup } from '../setup/setup.js';
import type { MockState } from '../state.js';
import { describeCall, describeSteps, section, withDifferences } from './calls.js';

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

export function unusedSetups(unused: readonly { mock: MockState; setup: Setup }[]): MockwireError {
  const lines = listOf(unused, ({ mock, setup: { steps } }) => {
    const near = mock.journal.calls.find((call) => isSameMember(steps, call));
    const text = describeSteps(mock, steps);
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
  relocate(error, unused[0]?.setup.site);
  return error;
}
