// Jest's matchers take any value with the functions `calls.all` and `calls.count` for a Jasmine spy.
// A nested mock has those, so an assertion on one would read made-up results and could pass.
import { MockwireError } from '../../support/errors.js';
import type { MockNode } from '../node.js';

/** Throws if calling this node is Jest's attempt to read the calls of a mock that has no `jest.fn`. */
export function refuseSpyQuery({ name, parent: calls, top }: MockNode): void {
  const mock = calls?.parent;
  if ((name !== 'all' && name !== 'count') || calls?.name !== 'calls' || !mock) return;
  // The code under test may have such members too, but only Jest reads all three of these.
  const isJest =
    mock.findChild('_isMockFunction') && calls.findChild('all') && calls.findChild('count');
  if (isJest && !top.setups?.some(({ steps }) => steps[calls.depth - 1]?.name === 'calls')) {
    throw needsJestProvider(mock);
  }
}

/** What a plain method has as `calls`, so that Jest's matchers name the provider there too. */
export function refusingSpy(method: MockNode): object {
  const refuse = (): never => {
    throw needsJestProvider(method);
  };
  return { all: refuse, count: refuse };
}

function needsJestProvider({ label, state }: MockNode): MockwireError {
  return new MockwireError(
    'PROVIDER_MISMATCH',
    `Jest's matchers cannot read the calls of ${label}: its mock was made by the provider ` +
      `'${state.context.provider.name}'.\nUse verify(), which works on every provider, or choose ` +
      "jestProvider from 'mockwire/jest': new Mocker({ provider: jestProvider }).",
  );
}
