import { shared } from '../../support/shared.js';

const counter = shared('sequence', () => ({ last: 0 }));

/** A number above all earlier ones. It orders calls, writes and setups across all mocks. */
export function nextInSequence(): number {
  return ++counter.last;
}
