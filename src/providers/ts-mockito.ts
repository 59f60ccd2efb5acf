import type * as TsMockito from 'ts-mockito';
import type { Mock } from '../mocks/types.js';
import { nativeAccess } from '../mocks/native.js';
import type { MockProvider, NativeFunction, ProvidedMember } from '../mocks/provider.js';
import { MockwireError } from '../support/errors.js';
import { loadPeer } from '../support/peer.js';
import { providers } from './registry.js';

const tsMockito = loadPeer<typeof TsMockito>('ts-mockito', 'mockwire/ts-mockito');

type Call = (...args: unknown[]) => unknown;

/**
 * The parts of ts-mockito's inner mocker that this adapter needs. Its public API answers `null`
 * both for "no stub" and for `thenReturn(null)`, and a catch-all stub covers one argument count.
 */
interface Internals {
  /** Holds a function per member, which becomes a getter once it is stubbed as a property. */
  readonly mock: object;
  /** A function that records a call and answers from the stubs. */
  createActionListener(key: string): Call;
  /** The stub for calls that match no other. ts-mockito's own `spy` replaces it too. */
  getEmptyMethodStub(): { execute(): void; getValue(): unknown };
}

type Controller = Record<string, unknown> & { readonly __tsmockitoMocker: Internals };

const NO_STUB = Symbol('no stub');
const emptyStub = { execute: (): void => undefined, getValue: (): unknown => NO_STUB };
const getEmptyStub = (): typeof emptyStub => emptyStub;

const controllers = new WeakMap<object, Controller>();

/** Backs each mock with a real ts-mockito mock, for its `when`, `verify` and `capture`. */
export const tsMockitoProvider: MockProvider = {
  name: 'ts-mockito',

  createFunction({ owner, name, fallback }: ProvidedMember): NativeFunction {
    const controller = controllerOf(owner);
    const listener = controller.__tsmockitoMocker.createActionListener(keyOf(name));
    return {
      handle: (...args: unknown[]): unknown => {
        const answer = listener(...args);
        return answer === NO_STUB ? fallback(...args) : answer;
      },
      // ts-mockito can only reset a whole mock.
      reset: () => tsMockito.reset(controller),
    };
  },

  readProperty(owner: object, name: string | symbol): { value: unknown } | undefined {
    const internals = controllers.get(owner)?.__tsmockitoMocker;
    if (!internals) return undefined;
    const key = keyOf(name);
    if (!Object.getOwnPropertyDescriptor(internals.mock, key)?.get) return undefined;
    const value = internals.createActionListener(key)();
    return value === NO_STUB ? undefined : { value };
  },

  resetMock(owner: object): void {
    const controller = controllers.get(owner);
    if (controller) tsMockito.reset(controller);
  },
};

providers.register(tsMockitoProvider);

/**
 * What ts-mockito's `mock()` would have returned for this mock: pass it to `when`, `verify`,
 * `capture` and `reset`. A stub made here beats the mock's setups.
 *
 * @example when(asTsMockito(rates).lookUp('EUR')).thenResolve(1.25);
 */
export function asTsMockito<T>(mock: Mock<T>): T {
  const access = nativeAccess(mock, tsMockitoProvider);
  const controller = controllerOf(access.owner);
  // Callable, because a token does not say whether it stands for an object or a function.
  const view = new Proxy(() => undefined, {
    apply: (_target, _self, args: unknown[]) => (controller[keyOf(undefined)] as Call)(...args),
    get(_target, name): unknown {
      if (name === '__tsmockitoMocker') return controller.__tsmockitoMocker;
      // Calls on ts-mockito's own instance would go past the journal.
      if (name === '__tsmockitoInstance') return mock.instance;
      // A callable `then` would hang whoever returns the view from an async function.
      if (name === 'then') return undefined;
      // Tells the mock that this is a member, even with a name such as `toString`.
      access.handleOf(name);
      return controller[keyOf(name)];
    },
  });
  return view as T;
}

function controllerOf(owner: object): Controller {
  let controller = controllers.get(owner);
  if (!controller) {
    // Given a class, ts-mockito would parse its source, which is slow and guesses at members.
    controller = tsMockito.mock<Controller>();
    if (typeof controller.__tsmockitoMocker.getEmptyMethodStub !== 'function') {
      throw new MockwireError(
        'UNSUPPORTED_PEER',
        'The installed ts-mockito is not one that mockwire can drive. Install ts-mockito@2.6.',
      );
    }
    controller.__tsmockitoMocker.getEmptyMethodStub = getEmptyStub;
    controllers.set(owner, controller);
  }
  return controller;
}

/** ts-mockito files members in plain objects, where a name such as `toString` is already taken. */
function keyOf(name: string | symbol | undefined): string {
  if (name === undefined) return '<function>';
  return typeof name === 'symbol' || name in Object.prototype ? `[${String(name)}]` : name;
}
