import { createRequire } from 'node:module';
import imported from 'sinon';
import type { SinonSpy, SinonStub } from 'sinon';
import type { Mock } from '../mocks/types.js';
import { nativeAccess } from '../mocks/native.js';
import type { MockProvider, NativeFunction, ProvidedMember } from '../mocks/provider.js';
import { checkMembers, checkPeer, type Peer } from '../support/internals.js';
import {
  createNativeView,
  type MergedOverloads,
  type MethodNames,
  type NestedNames,
} from './native-view.js';
import { providers } from './registry.js';

type StubOf<F> = SinonStub<Parameters<MergedOverloads<F>>, ReturnType<MergedOverloads<F>>>;
type SpyOf<F> = SinonSpy<Parameters<MergedOverloads<F>>, ReturnType<MergedOverloads<F>>>;

/** The methods of `T`, and `T` itself if it is a function, as sinon stubs. */
export type SinonView<T> = (T extends (...args: never[]) => unknown
  ? SpyOf<T> & Omit<StubOf<T>, 'get' | 'set' | 'value' | 'reset'>
  : unknown) & {
  readonly [K in MethodNames<T>]: NonNullable<T[K]> & StubOf<NonNullable<T[K]>>;
} & { readonly [K in NestedNames<T>]: SinonView<NonNullable<T[K]>> };

/** `instantiateFake` makes a stub that is in no sandbox, but shares sinon's count of calls. */
type Stub = SinonStub & { instantiateFake(): Stub };

const SINON: Peer = { name: 'sinon', versions: '17 to 22' };

/** The one stub that is in a sandbox. It makes all the others. */
let seed: Stub | undefined;

function createSeed(): Stub {
  const stub = sinonOfTheTest().stub() as Stub;
  checkMembers(SINON, 'a stub', stub, ['instantiateFake']);
  checkPeer(SINON, 'a stub with no behaviour to ask its parent', () => {
    const probe = createStub(stub, () => 'reached');
    probe.reset();
    return probe() === 'reached';
  });
  return stub;
}

/** `sinon.stub()` would keep every stub alive in its sandbox, with its arguments, and warn at 10,000. */
function createStub(maker: Stub, fallback: ProvidedMember['fallback']): Stub {
  // A stub with no behaviour asks its parent. `callsFake` on the stub itself would be lost to a
  // reset, and would run in addition to `yields`.
  const parent = maker.instantiateFake().callsFake(fallback);
  return Object.defineProperty(maker.instantiateFake(), 'parent', { value: parent });
}

/** sinon ships one copy for `import` and one for `require`, and each knows only its own matchers. */
function sinonOfTheTest(): typeof imported {
  const require = createRequire(import.meta.url);
  const required = require.cache[require.resolve('sinon')]?.exports as typeof imported | undefined;
  if (!required) return imported;
  // Some other package may have required it, so the imported copy's matchers must count as well.
  const [theirs, ours] = [imported, required].map(
    ({ match }) => Object.getPrototypeOf(match.any) as object,
  ) as [object, object];
  if (theirs !== ours) Object.setPrototypeOf(theirs, ours);
  return required;
}

const stubNames = Object.getOwnPropertyNames(imported.createSandbox().stub());

/** What `sinon.assert` reads. Were `proxy` a nested mock, it would follow that for ever. */
const ASSERTED: readonly string[] = [
  ...stubNames.filter((name) => /^(called|(not|never|always)Called|always[RT])/.test(name)),
  ...stubNames.filter((name) => /^(first|second|third|last|get)Calls?$/.test(name)),
  'callCount',
  'callIds',
  'printf',
  'proxy',
  'returned',
  'threw',
];

/** Names of a stub that are more likely to mean a member of the mock. */
const EVERYDAY = /^(get|set|value|reset|invoke|id|name|named|length|create|toString)$/;
const VIEWED: readonly string[] = [...stubNames.filter((name) => !EVERYDAY.test(name)), 'proxy'];

/** Backs each method with a real sinon stub, so that its behaviours and `sinon.assert` work. */
export const sinonProvider: MockProvider = {
  name: 'sinon',
  exposes: ASSERTED,
  createFunction({ label, fallback }: ProvidedMember): NativeFunction {
    const handle = createStub((seed ??= createSeed()), fallback).named(label);
    // sinon's methods read fields such as `this.args`, which the mock's member does not expose.
    for (const name of ASSERTED) {
      const value: unknown = Reflect.get(handle, name);
      if (typeof value === 'function') Reflect.set(handle, name, value.bind(handle));
    }
    return { handle, reset: () => handle.reset(), resetCalls: () => handle.resetHistory() };
  },
};

providers.register(sinonProvider);

/**
 * The sinon stubs behind a mock. A behaviour given here beats the mock's setups.
 *
 * @example asSinon(rates).lookUp.withArgs('EUR').resolves(1.25);
 */
export function asSinon<T>(mock: Mock<T>): SinonView<T> {
  return createNativeView(nativeAccess(mock, sinonProvider), VIEWED) as SinonView<T>;
}
