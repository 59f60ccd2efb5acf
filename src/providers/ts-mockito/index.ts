import type { Mock } from '../../mocks/types.js';
import { nativeAccess } from '../../mocks/native.js';
import type {
  MockProvider,
  NativeAccess,
  NativeFunction,
  ProvidedMember,
} from '../../mocks/provider.js';
import { checkMembers, checkPeer, type Peer } from '../../support/internals.js';
import { providers } from '../registry.js';
import { defaultLibrary, loadLibrary, refuseForeignMatchers, type Library } from './package.js';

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
  readonly library: Library;
  /** What `when` and `verify` work on. */
  readonly controller: Record<string, unknown>;
  readonly internals: Internals;
}

const NO_STUB = Symbol('no stub');
const emptyStub = { execute: (): void => undefined, getValue: (): unknown => NO_STUB };
const getEmptyStub = (): typeof emptyStub => emptyStub;

/** The ts-mockito mock is kept on its owner under this key, because a WeakMap entry costs more than that mock. */
const NATIVE = Symbol.for('mockwire.ts-mockito');
type Owner = { [NATIVE]?: NativeMock };

const createProvider = (chooseLibrary: () => Library): MockProvider => ({
  name: 'ts-mockito',

  createFunction({ owner, name, fallback }: ProvidedMember): NativeFunction {
    const { library, controller, internals } = ((owner as Owner)[NATIVE] ??=
      createNativeMock(chooseLibrary()));
    const listener = internals.createActionListener(keyOf(name));
    return {
      handle: (...args: unknown[]): unknown => {
        const answer = listener(...args);
        return answer === NO_STUB ? fallback(...args) : answer;
      },
      // ts-mockito can only reset a whole mock.
      reset: () => library.api.reset(controller),
      resetCalls: () => library.api.resetCalls(controller),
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
    const native = owner[NATIVE];
    native?.library.api.reset(native.controller);
  },
});

/**
 * Backs each mock with a real mock of ts-mockito or @typestrong/ts-mockito, whichever is installed,
 * for its `when`, `verify` and `capture`.
 */
export const tsMockitoProvider: MockProvider = createProvider(defaultLibrary);

/** `tsMockitoProvider` on the package that you name, for a project that has both. */
export function tsMockitoProviderFor(
  packageName: 'ts-mockito' | '@typestrong/ts-mockito',
): MockProvider {
  const library = loadLibrary(packageName);
  return createProvider(() => library);
}

providers.register(tsMockitoProvider);

/**
 * What ts-mockito's `mock()` would have returned for this mock: pass it to `when`, `verify`,
 * `capture` and `reset`. A stub made here beats the mock's setups.
 *
 * @example when(asTsMockito(rates).lookUp('EUR')).thenResolve(1.25);
 */
export function asTsMockito<T>(mock: Mock<T>): T {
  return new Proxy(
    callable,
    new ViewTraps(() => mock.instance, nativeAccess(mock, tsMockitoProvider)),
  ) as T;
}

/** The view's target, because a token does not say whether it stands for an object or a function. */
const callable = (): void => undefined;

/** What `when` and `verify` read from a member. Any other name is that of a nested member. */
const OF_MEMBERS: readonly PropertyKey[] = [
  'methodStubCollection',
  'matchers',
  'mocker',
  'methodName',
  'watcher',
  'then',
];

class ViewTraps implements ProxyHandler<object> {
  constructor(
    private readonly instance: () => unknown,
    private readonly access: NativeAccess,
  ) {}

  apply(_target: object, _self: unknown, args: unknown[]): unknown {
    const { library, controller } = this.nativeMock();
    refuseForeignMatchers(library, args);
    return (controller[keyOf(undefined)] as Call)(...args);
  }

  get(_target: object, name: string | symbol): unknown {
    // This tells the mock that the name is a member, even if it is one such as `toString`.
    if (name !== 'then' && !String(name).startsWith('__tsmockito')) this.access.handleOf(name);
    const { library, controller, internals } = this.nativeMock();
    if (name === '__tsmockitoMocker') return internals;
    // Calls on ts-mockito's own instance would go past the journal.
    if (name === '__tsmockitoInstance') return this.instance();
    // A callable `then` would hang whoever returns the view from an async function.
    if (name === 'then') return undefined;
    const member = controller[keyOf(name)];
    if (typeof member !== 'function') return member;
    return new Proxy(member, {
      get: (target, key): unknown => {
        const nested =
          key in target || OF_MEMBERS.includes(key) ? undefined : this.access.nested(name);
        if (!nested) return Reflect.get(target, key);
        const instance = (): unknown => Reflect.get(this.instance() as object, name);
        return new ViewTraps(instance, nested).get(callable, key);
      },
      apply(target, self, args: unknown[]): unknown {
        refuseForeignMatchers(library, args);
        return Reflect.apply(target, self, args);
      },
    });
  }

  private nativeMock(): NativeMock {
    const owner: Owner = this.access.owner;
    // The mock's own provider knows the package, and makes the native mock with its first function.
    if (!owner[NATIVE]) this.access.handleOf();
    return owner[NATIVE] as NativeMock;
  }
}

const checkedLibraries = new WeakSet<Library>();

function createNativeMock(library: Library): NativeMock {
  if (!checkedLibraries.has(library)) checkInternals(library);
  checkedLibraries.add(library);
  return adapt(library);
}

function adapt(library: Library): NativeMock {
  // Given a class, ts-mockito would parse its source, which is slow and guesses at members.
  const controller = library.api.mock<NativeMock['controller']>();
  const internals = controller.__tsmockitoMocker as Internals;
  internals.getEmptyMethodStub = getEmptyStub;
  return { library, controller, internals };
}

function checkInternals(library: Library): void {
  const { name, api } = library;
  const peer: Peer = { name, versions: '2' };
  const inner = api.mock<NativeMock['controller']>().__tsmockitoMocker;
  checkMembers(peer, '__tsmockitoMocker', inner, [
    'mock',
    'createActionListener',
    'getEmptyMethodStub',
  ]);
  checkPeer(peer, 'createActionListener to answer from stubs, else from getEmptyMethodStub', () => {
    const { controller, internals } = adapt(library);
    const listener = internals.createActionListener('method');
    api.when((controller.method as Call)(1)).thenReturn('stubbed');
    return listener(1) === 'stubbed' && listener(2) === NO_STUB;
  });
  checkPeer(peer, 'a stubbed property to become a getter of __tsmockitoMocker.mock', () => {
    const { controller, internals } = adapt(library);
    api.when(controller.property).thenReturn('stubbed');
    return Object.getOwnPropertyDescriptor(internals.mock, 'property')?.get !== undefined;
  });
  checkPeer(peer, 'instance() to read __tsmockitoInstance', () =>
    Object.is(api.instance({ __tsmockitoInstance: peer }), peer),
  );
}

/** ts-mockito files members in plain objects, where a name such as `toString` is already taken. */
function keyOf(name: string | symbol | undefined): string {
  if (name === undefined) return '<function>';
  return typeof name === 'symbol' || name in Object.prototype ? `[${String(name)}]` : name;
}
