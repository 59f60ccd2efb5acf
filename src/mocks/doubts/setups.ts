// The doubts that setups raise.
import { messageOf } from '../../support/errors.js';
import { types } from '../../support/builtins.js';
import type { Site } from '../../support/site.js';
import { pairsFor } from '../expression/match.js';
import { describeSteps } from '../messages/calls.js';
import type { Setup } from '../setup/setup.js';
import type { MockState } from '../state.js';
import type { Doubt, Place } from './doubt.js';
import { placeOfCall } from './places.js';

function placeOfSetup(mock: MockState, { steps, site }: Setup): Place {
  return { title: 'The setup', text: describeSteps(mock, steps), site };
}

/** One doubt for each unused setup of the test's own whose member got a call that nothing answered. */
export function missedSetups(mock: MockState): Doubt[] {
  const unanswered = mock.journal.calls.filter(
    (call) => call.isUnanswered && !mock.verified.has(call),
  );
  if (unanswered.length === 0) return [];
  return mock.setups.all().flatMap((setup): Doubt | [] => {
    if (setup.used || setup.priority.tier !== 'test') return [];
    const call = unanswered.find((each) => pairsFor(setup.steps, each).length > 0);
    if (!call) return [];
    const order = call.sequence < setup.priority.sequence ? ' The call came before the setup.' : '';
    return {
      code: 'MISSED_SETUP',
      problem: `A call to ${call.node.label} matched no setup, and a setup for it was never used.${order}`,
      places: [placeOfSetup(mock, setup), placeOfCall(call, setup.steps)],
      remedy:
        'If the call is wrong, the code has a bug. If it is right, correct the setup, or verify the call.',
    };
  });
}

/** An assertion of Vitest, Chai, Jest, `node:assert` or sinon, or a check of ours. */
function isFailedAssertion(thrown: unknown): boolean {
  if (typeof thrown !== 'object' || thrown === null) return false;
  const { name, code } = thrown as { name?: unknown; code?: unknown };
  return (
    /^Assert(?:ion)?Error$/.test(String(name)) ||
    'matcherResult' in thrown ||
    ['VERIFICATION_FAILED', 'UNVERIFIED_CALLS', 'WRONG_ORDER'].includes(code as string)
  );
}

/** Runs the function given to `calls()`. The code under test may catch an assertion that fails in it. */
export function runWatched(
  mock: MockState,
  setup: Setup,
  fn: Function,
  run: () => unknown,
): unknown {
  const { ledger } = mock.context;
  if (!ledger.isOn) return run();
  const call = mock.journal.calls.at(-1);
  const note = (thrown: unknown): never => {
    if (isFailedAssertion(thrown)) {
      const assertion = { title: 'The assertion', text: messageOf(thrown), site: thrown as Site };
      ledger.suspect(() => ({
        code: 'SWALLOWED_FAILURE',
        problem: 'An assertion failed inside calls(), where the code under test could catch it.',
        places: [assertion, placeOfSetup(mock, setup), ...(call ? [placeOfCall(call)] : [])],
        remedy: 'Check the arguments after the call instead, with verify() or a captor.',
      }));
    }
    throw thrown;
  };
  try {
    const result = run();
    // A promise of the test's own keeps its identity, unless the function can fail it with an assertion.
    const mayAssert =
      types.isPromise(result) &&
      /^async\b|expect|assert|should|verify/.test(Function.prototype.toString.call(fn));
    return mayAssert ? result.then(undefined, note) : result;
  } catch (thrown) {
    return note(thrown);
  }
}
