import type { AnyFunction } from '../reflection/token.js';
import { MockwireError, invalidArgument } from '../support/errors.js';
import { nativeFunctionOf } from './proxy/dispatch.js';
import { stateOf } from './mock.js';
import type { MockProvider, NativeAccess } from './provider.js';
import type { AnyMock } from './types.js';

/** For a provider's own handle, such as `asVitest`: the way to one mock's native functions. */
export function nativeAccess(mock: AnyMock, provider: MockProvider): NativeAccess {
  const state = stateOf(mock);
  if (!state) {
    throw invalidArgument(
      'Pass the Mock that getOrCreateMock() returned, not its instance or token.',
    );
  }
  const actual = state.context.provider.name;
  if (actual !== provider.name || !provider.createFunction) {
    throw new MockwireError(
      'PROVIDER_MISMATCH',
      `The mock of ${state.name} was made by the provider '${actual}', so it has no native side ` +
        `for '${provider.name}'.\nChoose the provider first: new Mocker({ provider: '${provider.name}' }).`,
    );
  }
  const { root } = state;
  return {
    owner: root,
    handleOf: (name) =>
      nativeFunctionOf(state, name === undefined ? root : root.child(name))?.handle as AnyFunction,
  };
}
