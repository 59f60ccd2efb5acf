import { createRequire } from 'node:module';
import type * as JestMock from 'jest-mock';
import type { Mock } from '../mocks/types.js';
import { nativeAccess } from '../mocks/native.js';
import type { MockProvider, NativeFunction, ProvidedMember } from '../mocks/provider.js';
import { loadPeer } from '../support/peer.js';
import { MOCK_FUNCTION_NAMES, nameByDefault } from './mock-function.js';
import { createNativeView, type MergedOverloads, type MethodNames } from './native-view.js';
import { providers } from './registry.js';

type JestFunction<F> = F & JestMock.MockInstance<MergedOverloads<F>>;

/** The methods of `T`, and `T` itself if it is a function, as `jest.fn` functions. */
export type JestView<T> = (T extends (...args: never[]) => unknown ? JestFunction<T> : unknown) & {
  readonly [K in MethodNames<T>]: JestFunction<NonNullable<T[K]>>;
};

type Source = Pick<typeof JestMock, 'fn'>;

/** Each test file has its own `jest`, and `clearAllMocks` reaches only the functions made by it. */
function runnersJest(): Source | undefined {
  try {
    return (createRequire(import.meta.url)('@jest/globals') as { jest: Source }).jest;
  } catch {
    // Jest answers for that module itself. Anywhere else it is missing, or throws on purpose.
    return undefined;
  }
}

// Not named `jest`: Jest declares that in every CommonJS module.
const source = runnersJest() ?? loadPeer<Source>('jest-mock', 'mockwire/jest');

/** Were `calls` a nested mock, `expect` would take the function for a Jasmine spy. */
const JEST_NAMES: readonly string[] = [...MOCK_FUNCTION_NAMES, 'whenCalledWith', 'calls'];

/** Backs each method with a real `jest.fn`, so that Jest's stubs and matchers work on it. */
export const jestProvider: MockProvider = {
  name: 'jest',
  exposes: JEST_NAMES,
  createFunction({ label, fallback }: ProvidedMember): NativeFunction {
    // `resetAllMocks` drops every implementation, unannounced. `_protoImpl` is Jest's last resort
    // for a function that has none, and outlives it.
    const handle = Object.assign(source.fn(), { _protoImpl: fallback });
    nameByDefault(handle, label);
    return { handle, reset: () => void handle.mockReset() };
  },
};

providers.register(jestProvider);

/**
 * The `jest.fn` functions behind a mock. A stub made here beats the mock's setups.
 *
 * @example asJest(rates).lookUp.mockResolvedValue(1.25);
 */
export function asJest<T>(mock: Mock<T>): JestView<T> {
  const view = createNativeView(nativeAccess(mock, jestProvider), JEST_NAMES);
  return view as JestView<T>;
}
