// The doubts that passing checks raise.
import type { Site } from '../../support/site.js';
import { argumentsMatch } from '../calls/arguments.js';
import { inOrder, type Call } from '../calls/call.js';
import { describes, isSameMember, wayToCall } from '../expression/match.js';
import { describeWanted, type Counted, type Wanted } from '../messages/counts.js';
import type { MockContext } from '../context.js';
import type { MockState } from '../state.js';
import type { Times } from '../verify/times.js';
import type { Doubt, Place } from './doubt.js';
import type { Ledger } from './ledger.js';
import { placeOfCall } from './places.js';

const placeOfCheck = (text: string, site: Site | undefined): Place => ({
  title: 'The check',
  text,
  site,
});

/** A predicate may throw on a call that its check never saw. That call is then no match. */
function orFalse(matches: () => boolean): boolean {
  try {
    return matches();
  } catch {
    return false;
  }
}

/** Notes a count of calls that has passed. `entry` is the function through which the test asked for it. */
export function noteCount(wanted: Wanted, times: Times, entry: Function): void {
  const { mock, steps, anyArgs } = wanted;
  const { ledger } = mock.context;
  const sequence = ledger.checked();
  if (times.max === Infinity || !ledger.isOn) return;
  const site = ledger.site(entry);
  const { journal } = mock;
  const describe = (): Place =>
    placeOfCheck(`${describeWanted(wanted)}, ${times.toString()}`, site);
  const matches = (call: Call): boolean =>
    anyArgs ? isSameMember(steps, call) : orFalse(() => describes(steps, call));

  ledger.limits.push({
    isNegative: times.max === 0,
    sequence,
    describe,
    brokenBy(lastCheck) {
      // A reset has begun a new journal, of which the check says nothing.
      if (mock.journal !== journal || (journal.calls.at(-1)?.sequence ?? 0) < lastCheck)
        return undefined;
      const excess = journal.calls.filter(matches)[times.max];
      return excess && excess.sequence > lastCheck ? placeOfCall(excess) : undefined;
    },
  });
  if (times.max === 0 && !anyArgs) noteNearMisses(wanted, describe);
}

function noteNearMisses({ mock, steps }: Wanted, describe: () => Place): void {
  const isNear = (call: Call): boolean =>
    wayToCall(steps, steps.length - 1, call)?.every(({ step, given }) =>
      argumentsMatch(step.args ?? [], given, undefined, 'lenient'),
    ) === true;
  const { journal, verified } = mock;
  const near = journal.calls.filter((call) => orFalse(() => isNear(call)));
  if (near.length === 0) return;
  mock.context.ledger.suspect(() => {
    const call = near.find((each) => !verified.has(each));
    return (
      call && {
        code: 'NEAR_MISS',
        problem: `Times.never passed, but ${call.node.label} was called in a way that may be the same.`,
        places: [describe(), placeOfCall(call, steps)],
        remedy:
          'To forbid that call too, widen the check with ...Arg.rest(), Arg.partial() or Arg.any(), or say how ' +
          'its values compare with addEquality(). To allow it, verify it.',
      }
    );
  });
}

/** Notes that `verifyNoOtherCalls` has passed. */
export function noteNoOthers(mocks: readonly MockState[], entry: Function): void {
  const ledger = mocks[0]?.context.ledger;
  if (!ledger?.isOn) return;
  const site = ledger.site(entry);
  const journals = mocks.map((mock) => ({ mock, journal: mock.journal }));
  ledger.limits.push({
    isNegative: true,
    sequence: ledger.checked(),
    describe: () => placeOfCheck('verifyNoOtherCalls()', site),
    brokenBy(lastCheck) {
      const late = journals.flatMap(({ mock, journal }) =>
        mock.journal === journal
          ? journal.calls.filter((call) => call.sequence > lastCheck && !mock.verified.has(call))
          : [],
      );
      return late.length > 0 ? placeOfCall(inOrder(late)[0] as Call) : undefined;
    },
  });
}

/** Notes a stand-in's count that has passed. */
export function noteItems<T>(
  { ledger }: MockContext,
  { wanted, describe, recount }: Counted<T>,
  times: Times,
  entry: Function,
): void {
  const sequence = ledger.checked();
  if (times.max === Infinity || !recount || !ledger.isOn) return;
  const site = ledger.site(entry);
  ledger.limits.push({
    isNegative: times.max === 0,
    sequence,
    describe: () => placeOfCheck(`${wanted}, ${times.toString()}`, site),
    brokenBy(lastCheck) {
      const excess = recount()[times.max];
      return excess && excess.sequence > lastCheck
        ? { title: 'The call', text: describe(excess.item), site: excess.site }
        : undefined;
    },
  });
}

/** The first check that a call after all the checks would have failed. */
export function lateCall({ limits, lastCheck }: Ledger): Doubt | undefined {
  for (const limit of limits) {
    const call = limit.brokenBy(lastCheck);
    if (!call) continue;
    return {
      code: 'LATE_CALL',
      problem:
        "A call came after the test's last check, and would have failed a check that had passed.",
      places: [limit.describe(), call],
      remedy:
        'Await the code under test before checking. If the call is meant to follow, verify it too.',
    };
  }
  return undefined;
}
