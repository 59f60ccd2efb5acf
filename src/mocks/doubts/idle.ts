// The doubts about checks that had nothing to check.
import { isDefault } from '../setup/priority.js';
import type { MockState } from '../state.js';
import type { Ledger } from './ledger.js';

export function noteVerifyAll(ledger: Ledger, mocks: readonly MockState[], entry: Function): void {
  ledger.checked();
  if (mocks.some((mock) => !mock.setups.all().every(isDefault))) return;
  const site = ledger.site(entry);
  ledger.suspect(() => ({
    code: 'NOTHING_CHECKED',
    problem: 'verifyAll() checks that setups were used, but the tracked mocks had no setup.',
    places: [{ title: 'The check', text: 'verifyAll()', site }],
    remedy: 'To check calls, use verify() or verifyNoOtherCalls().',
  }));
}

const withHandles = new WeakSet<MockState>();

export function noteNativeHandle(mock: MockState, entry: Function): void {
  if (mock.exposed || withHandles.has(mock)) return;
  withHandles.add(mock);
  const { ledger } = mock.context;
  const site = ledger.site(entry);
  ledger.suspect(() =>
    mock.isWithinReach
      ? undefined
      : {
          code: 'NOTHING_CHECKED',
          problem: `The test took a native handle of ${mock.name}, but nothing received that mock, so nothing could call it.`,
          places: [{ title: 'The handle', text: mock.name, site }],
          remedy: 'Build the component, and check that it takes this token and key.',
        },
  );
}
