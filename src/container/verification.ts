import { checkExposed } from '../mocks/verify/preconditions.js';
import { verifyNoOtherCalls as verifyMocks } from '../mocks/verify/leftovers.js';
import { MockwireError } from '../support/errors.js';
import type { Container } from './container.js';
import { targetMock } from './tracked-mocks.js';

/** Checks the given mocks, or all the tracked ones. */
export function verifyNoOtherCalls(container: Container, targets: readonly unknown[]): void {
  const named = targets.map((target) => targetMock(container, target, 'verifyNoOtherCalls()'));
  named.forEach(checkExposed);
  const mocks = targets.length > 0 ? named : container.slots.mocks();
  if (container.built.length === 0 && !mocks.some((mock) => mock.exposed)) {
    throw new MockwireError(
      'MOCK_NOT_INJECTED',
      'verifyNoOtherCalls() has nothing to check: no mock was injected. Build the component first.',
    );
  }
  verifyMocks(mocks);
}
