// The checks that nothing is left over: no unverified call, and no unused setup.
import { inOrder } from '../calls/call.js';
import { unusedSetups, unverifiedCalls } from '../messages/leftovers.js';
import { isDefault } from '../setup/priority.js';
import type { MockState } from '../state.js';
import { noteNoOthers } from '../doubts/checks.js';
import { checkNoneBypassed } from './preconditions.js';

export function verifyNoOtherCalls(given: readonly MockState[]): void {
  const mocks = new Set(given.flatMap((mock) => [mock, ...(mock.delegates?.values() ?? [])]));
  const left = [...mocks].flatMap((mock) => mock.verified.leftIn(mock.journal));
  if (!left[0]) {
    for (const mock of mocks) checkNoneBypassed(mock);
    return noteNoOthers([...mocks], verifyNoOtherCalls);
  }
  throw unverifiedCalls(inOrder(left));
}

export function verifySetupsUsed(mocks: readonly MockState[]): void {
  const unused = mocks.flatMap((mock) =>
    mock.setups
      .all()
      .filter((setup) => !setup.used && !isDefault(setup))
      .map((setup) => ({ mock, setup })),
  );
  if (unused.length > 0) throw unusedSetups(unused);
}
