// Reports a mocker's doubts at its end.
import { lateCall } from '../mocks/doubts/checks.js';
import { describeDoubt, type Doubt } from '../mocks/doubts/doubt.js';
import type { MockContext } from '../mocks/context.js';
import { MockwireError } from '../support/errors.js';
import { runnerInUse } from '../support/runner.js';
import { relocate } from '../support/site.js';
import { listOf, plural } from '../support/text.js';

/** Runs before cleanup, whose calls are not the test's. */
export function noteLateCalls({ ledger }: MockContext): void {
  const doubt = lateCall(ledger);
  if (doubt) ledger.suspect(() => doubt);
}

function describeAll(doubts: readonly Doubt[]): string {
  if (doubts.length === 1) return describeDoubt(doubts[0] as Doubt);
  const list = listOf(doubts, (doubt) => `${describeDoubt(doubt)}\n`).trimEnd();
  return `${plural(doubts.length, 'doubt')} about this test:\n\n${list}`;
}

/** Throws or warns. For a test that has failed anyway, the doubts are only hints. */
export function reportDoubts(context: MockContext, hasFailed: boolean, hasSnapshot: boolean): void {
  const { ledger, behavior } = context;
  if (!ledger.isOn) return;
  const doubts = ledger.standing();
  if (!hasFailed && ledger.limits.length > 0) watchAfterDispose(context);
  const [first] = doubts;
  if (!first || (hasFailed && hasSnapshot)) return;
  ledger.wasReported = true;

  // A failed check may be the very assertion that was swallowed.
  const isHint =
    hasFailed ||
    (context.verificationFailed && doubts.every(({ code }) => code !== 'SWALLOWED_FAILURE'));
  if (isHint) return console.warn(`mockwire has a hint for a failed test.\n${describeAll(doubts)}`);
  if (behavior.doubts === 'warn')
    return console.warn(`mockwire cannot vouch for a test that passed.\n${describeAll(doubts)}`);
  const error = new MockwireError(first.code, describeAll(doubts));
  relocate(error, first.places[0]?.site);
  throw error;
}

/** `dispose()` cannot wait for pending calls. One that comes later can fail no test, but is worth a warning. */
function watchAfterDispose({ ledger }: MockContext): void {
  // What cleanup has called is not late.
  ledger.checked();
  ledger.onCall = () => {
    const doubt = lateCall(ledger);
    if (!doubt) return;
    ledger.onCall = undefined;
    const text = `mockwire cannot vouch for a test that has ended.\n${describeDoubt(doubt)}`;
    // Jest fails the run when its console is used after a file's tests.
    if (runnerInUse() === 'jest') process.stderr.write(`${text}\n`);
    else console.warn(text);
  };
}
