import type * as TsMockito from 'ts-mockito';
import type { Mock } from '../mocks/types.js';
import { nativeAccess } from '../mocks/native.js';
import type {
  MockProvider,
  NativeAccess,
  NativeFunction,
  ProvidedMember,
} from '../mocks/provider.js';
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

interface NativeMock {
  /** What `when` and `verify` work on. */
  readonly controller: Record<string, unknown>;
  readonly internals: Internals;
}

const NO_STUB = Symbol('no stub');
const emptyStub = { execute: (): void => undefined, getValue: (): unknown => NO_STUB };
const getEmptyStub = (): typeof emptyStub => emptyStub;

/** Kept on the owner: an entry in a WeakMap costs more than ts-mockito's whole mock. */
const NATIVE = Symbol.for('mockwire.ts-mockito');
type Owner = { [NATIVE]?: NativeMock };

/** Backs each mock with a real ts-mockito mock, for its `when`, `verify` and `capture`. */
export const tsMockitoProvider: MockProvider = {
  name: 'ts-mockito',

  createFunction({ owner, name, fallback }: ProvidedMember): NativeFunction {
    const { controller, internals } = nativeMockOf(owner);
    const listener = internals.createActionListener(keyOf(name));
    return {
      handle: (...args: unknown[]): unknown => {
        const answer = listener(...args);
        return answer === NO_STUB ? fallback(...args) : answer;
      },
      // ts-mockito can only reset a whole mock.
      reset: () => tsMockito.reset(controller),
    };
  },

  readProperty(owner: Owner, name: string | symbol): { value: unknown } | undefined {
    const internals = owner[NATIVE]?.internals;
    if (!internals) return undefined;
    const key = keyOf(name);
    if (!Object.getOwnPropertyDescriptor(internals.mock, key)?.get) return undefined;
    const value = internals.createActionListener(key)();
    return value === NO_STUB ? undefined : { value };
  },

  resetMock(owner: Owner): void {
    const controller = owner[NATIVE]?.controller;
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
  return new Proxy(callable, new ViewTraps(mock, nativeAccess(mock, tsMockitoProvider))) as T;
}

/** The view's target, because a token does not say whether it stands for an object or a function. */
const callable = (): void => undefined;

class ViewTraps implements ProxyHandler<object> {
  constructor(
    private readonly mock: { readonly instance: unknown },
    private readonly access: NativeAccess,
  ) {}

  apply(_target: object, _self: unknown, args: unknown[]): unknown {
    return (nativeMockOf(this.access.owner).controller[keyOf(undefined)] as Call)(...args);
  }

  get(_target: object, name: string | symbol): unknown {
    const { controller, internals } = nativeMockOf(this.access.owner);
    if (name === '__tsmockitoMocker') return internals;
    // Calls on ts-mockito's own instance would go past the journal.
    if (name === '__tsmockitoInstance') return this.mock.instance;
    // A callable `then` would hang whoever returns the view from an async function.
    if (name === 'then') return undefined;
    // Tells the mock that this is a member, even with a name such as `toString`.
    this.access.handleOf(name);
    return controller[keyOf(name)];
  }
}

function nativeMockOf(owner: Owner): NativeMock {
  return (owner[NATIVE] ??= createNativeMock());
}

function createNativeMock(): NativeMock {
  // Given a class, ts-mockito would parse its source, which is slow and guesses at members.
  const controller = tsMockito.mock<NativeMock['controller']>();
  const internals = controller.__tsmockitoMocker as Internals;
  if (typeof internals.getEmptyMethodStub !== 'function') {
    throw new MockwireError(
      'UNSUPPORTED_PEER',
      'The installed ts-mockito is not one that mockwire can drive. Install ts-mockito@2.6.',
    );
  }
  internals.getEmptyMethodStub = getEmptyStub;
  return { controller, internals };
}

/** ts-mockito files members in plain objects, where a name such as `toString` is already taken. */
function keyOf(name: string | symbol | undefined): string {
  if (name === undefined) return '<function>';
  return typeof name === 'symbol' || name in Object.prototype ? `[${String(name)}]` : name;
}
