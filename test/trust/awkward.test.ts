import { inspect } from 'node:util';
import { Arg, Mocker, Times, token, type MockwireError } from 'mockwire';
import { expect, test } from 'vitest';
import { codeOf, errorOf } from './outcome.js';
import { everyProvider } from './providers.js';

const HUGE = 100_000_000;
const LEVELS = 100_000;
const slow = { timeout: 60_000 };
const SINK = token<{ take(value: unknown): unknown; held: unknown }>('Sink');

function nest(levels: number, leaf: unknown, wrap: (inner: unknown) => unknown) {
  let value = leaf;
  for (let i = 0; i < levels; i++) value = wrap(value);
  return value;
}

function revoked(target: object) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

const raise = (message: string) => () => {
  throw new Error(message);
};
const long = (n: number) => 'x'.repeat(HUGE / 100) + n;
const endless = (n: number): object => ({
  n,
  get next() {
    return endless(n);
  },
});

// Each makes equal values from equal numbers. The last column says whether they can be compared.
const values: [name: string, make: (n: number) => unknown, comparable: boolean][] = [
  ['deep objects', (n) => nest(LEVELS, n, (inner) => ({ inner })), false],
  ['deep arrays', (n) => nest(LEVELS, n, (inner) => [inner]), false],
  ['deep maps', (n) => nest(LEVELS, n, (inner) => new Map([[1, inner]])), false],
  ['deep sets', (n) => nest(LEVELS, n, (inner) => new Set([inner])), false],
  ['deep causes', (n) => nest(2000, n, (cause) => new Error('e', { cause })), false],
  [
    'a cycle',
    (n) => {
      const self = { self: {}, n };
      return Object.assign(self, { self });
    },
    true,
  ],
  ['shared parts', (n) => nest(100, n, (inner) => [inner, inner]), true],
  ['shared parts in sets', (n) => nest(60, n, (inner) => new Set([[inner], [inner]])), true],
  ['a 100 MB buffer', (n) => Buffer.alloc(HUGE).fill(n, HUGE - 1), false],
  ['a 100 MB ArrayBuffer', (n) => new Uint8Array(HUGE).fill(n, 0, 1).buffer, false],
  ['a 100 MB string', (n) => n + 'x'.repeat(HUGE), true],
  ['a sparse array', (n) => Object.assign([], { [2 ** 32 - 2]: n }), false],
  ['a wide array', (n) => Array.from({ length: 20_000 }, () => n), true],
  ['a long key', (n) => ({ [long(n)]: 1, ['1'.repeat(1e6)]: 1 }), true],
  ['a long class name', (n) => new Named(n), true],
  [
    'a throwing getter',
    () => Object.defineProperty({}, 'a', { get: raise(long(0)), enumerable: true }),
    false,
  ],
  ['a revoked proxy', () => revoked({}), false],
  ['a revoked proxy inside', () => ({ inner: revoked([]) }), false],
  ['a frozen object', (n) => Object.freeze({ list: Object.freeze([Object.freeze({ n })]) }), true],
  ['a __proto__ key', (n) => JSON.parse(`{"__proto__":{"polluted":${n}}}`), true],
  [
    'keys of the language',
    (n) => ({ constructor: n, toString: 1, hasOwnProperty: 1, valueOf: null }),
    true,
  ],
];

const PAST_THE_LIMIT = /100 MB (?:buffer|ArrayBuffer)|sparse/;

class Named {
  constructor(readonly n: number) {}
}
Object.defineProperty(Named, 'name', { value: long(0) });

/** Walks a value as a runner's diff does, and throws where that would not end well. */
function weigh(value: unknown, parents: unknown[] = [], total = { size: 0 }) {
  const isLong = typeof value === 'string' || Array.isArray(value);
  total.size += 1 + (isLong ? value.length : ((value as ArrayBuffer | undefined)?.byteLength ?? 0));
  if (total.size > 100_000 || parents.length > 100) throw new Error('Too much for a diff');
  if (typeof value !== 'object' || value === null || parents.includes(value)) return;
  const parts = value instanceof Map || value instanceof Set ? [...value] : [];
  for (const key of Reflect.ownKeys(value)) parts.push(key, Reflect.get(value, key));
  for (const part of [...parts, value.constructor?.name]) weigh(part, [...parents, value], total);
}

function expectFailure(code: string, act: () => unknown) {
  const error = errorOf(act) as MockwireError;
  expect(error?.code).toBe(code);
  expect(error.message.length).toBeLessThan(51_000);
  weigh([error.actual, error.expected]);
  return error;
}

test.for(values)('%s', slow, ([name, make, comparable]) => {
  const [passed, twin, other] = [make(1), make(1), make(2)];
  const mocker = new Mocker();
  const sink = mocker.getOrCreateMock(SINK);
  const captor = Arg.captor();
  sink.setup((x) => x.take(captor.capture())).returns(passed);

  // Booleans, since a failing `toBe` would print the value.
  expect(sink.instance.take(passed) === passed).toBe(true);
  sink.instance.held = passed;
  expect([sink.instance.held, sink.calls[0]!.args[0]].map((v) => v === passed)).toEqual([
    true,
    true,
  ]);
  if (PAST_THE_LIMIT.test(name)) expectFailure('CANNOT_COMPARE', () => captor.last);
  else expect(captor.last === passed).toBe(true);
  expectFailure('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls());
  sink.verify((x) => x.take(passed), Times.once);
  sink.verify((x) => x.take(Arg.same(passed)), Times.once);
  expectFailure('VERIFICATION_FAILED', () => sink.verify((x) => x.take(passed), Times.never));
  expectFailure('VERIFICATION_FAILED', () => sink.verify((x) => x.take('else')));
  expectFailure('VERIFICATION_FAILED', () => sink.verify((x) => x.take(Arg.same(other))));
  expectFailure('WRONG_ORDER', () => mocker.verifyInOrder(() => sink.instance.take('else')));
  expect(codeOf(() => sink.verify((x) => x.take(twin)))).toBe(
    comparable ? undefined : 'CANNOT_COMPARE',
  );
  expectFailure(comparable ? 'VERIFICATION_FAILED' : 'CANNOT_COMPARE', () =>
    sink.verify((x) => x.take(other)),
  );

  sink.setup((x) => x.take(other)).returns(1);
  expectFailure('UNUSED_SETUPS', () => mocker.verifyAll());
  expect(mocker.snapshot().toString().length).toBeLessThan(30_000);
  expect(JSON.stringify(mocker.snapshot()).length).toBeLessThan(30_000);

  const strict = new Mocker({ preset: 'strict' });
  expectFailure('UNCONFIGURED_CALL', () => strict.getOrCreateMock(SINK).instance.take(passed));
  expectFailure('UNCONFIGURED_CALL', () => strict.dispose());
  expect('polluted' in {}).toBe(false);
});

/** Overflows the stack, and acts a fixed number of frames before that point. */
function withLittleStack<T>(act: () => T) {
  let frames = 1500;
  let result: T | undefined;
  const dive = () => {
    try {
      dive();
    } catch {}
    if (frames-- === 0) result = act();
  };
  dive();
  return result;
}

test('whether a deep argument has changed does not depend on the stack that is left', () => {
  const leaf = new Set([1]);
  const passed = nest(990, leaf, (inner) => new Set([inner]));
  const sink = new Mocker().getOrCreateMock(SINK);
  sink.instance.take(passed);
  const isPassedOne = () => sink.calls[0]!.args[0] === passed;

  expect(withLittleStack(isPassedOne)).toBe(true);
  leaf.clear();
  expect(withLittleStack(isPassedOne)).toBe(false);
});

test('getters that make objects without end', () => {
  const sink = new Mocker().getOrCreateMock(SINK);
  sink.instance.take(endless(1));
  expectFailure('CANNOT_COMPARE', () => sink.verify((x) => x.take(endless(1))));
  expectFailure('VERIFICATION_FAILED', () => sink.verify((x) => x.take(endless(2))));
});

test('small arguments reach the diff as they are, and large ones as text', () => {
  const sink = new Mocker().getOrCreateMock(SINK);
  sink.instance.take({ id: 1 });
  expect(errorOf(() => sink.verify((x) => x.take({ id: 2 })))).toMatchObject({
    actual: [{ id: 1 }],
    expected: [{ id: 2 }],
  });
  expect(errorOf(() => sink.verify((x) => x.take(long(1))))).toMatchObject({
    actual: '[{ id: 1 }]',
    expected: expect.stringContaining('xxx'),
  });
});

test('long setups, calls and causes do not add up', () => {
  const mocker = new Mocker({ preset: 'strict' });
  const sink = mocker.getOrCreateMock(SINK);
  for (let i = 0; i < 25; i++) sink.setup((x) => x.take(i + long(0)));
  for (let i = 0; i < 25; i++)
    expectFailure('UNCONFIGURED_CALL', () => sink.instance.take(long(i)));
  expect(expectFailure('UNUSED_SETUPS', () => mocker.verifyAll()).message).toMatch(
    /^25 setups.*Remove the setup/s,
  );
  expectFailure('MATCHER_FAILED', () => sink.verify((x) => x.take(Arg.is(raise(long(0))))));
  expectFailure('UNCONFIGURED_CALL', () => mocker.dispose({ testFailed: true }));
});

interface Chain {
  (value?: unknown): Chain;
  [name: string]: Chain;
}
const CHAIN = token<Chain>('Chain');

test('a chain of 100,000 members', slow, () => {
  const mocker = new Mocker();
  const mock = mocker.getOrCreateMock(CHAIN);
  const end = (x: Chain) => (nest(LEVELS, x, (link) => (link as Chain).next) as Chain).end!;
  end(mock.instance)(1);

  expectFailure('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls());
  mock.verify((x) => end(x)(1), Times.once);
  expect(
    expectFailure('VERIFICATION_FAILED', () => mock.verify((x) => end(x)(2))).message,
  ).toContain('.next.end(1)');
  expect(mock.calls[0]!.member).toMatch(/^\.\.\.(\.next){39}\.end$/);
  expect(mocker.snapshot().toString()).toContain('.next.end(1) (verified)');
  expect(inspect(end(mock.instance)).length).toBeLessThan(1000);
  mocker.reset();
  expect(mock.calls).toEqual([]);
});

test.for(everyProvider)('odd member names on $name', slow, (provider) => {
  const mocker = new Mocker({ provider });
  const mock = mocker.getOrCreateMock(token<Chain>(long(0)));
  for (const name of ['', 'a.b', 'a\nb', '"', '$&', '\ud800', '1'.repeat(1e6), long(0)]) {
    mock.instance[name]!(1);
    mock.verify((x) => x[name]!(1), Times.once);
    expect(mock.calls.at(-1)!.member === name).toBe(true);
    expectFailure('VERIFICATION_FAILED', () => mock.verify((x) => x[name]!(2)));
    expectFailure('INVALID_EXPRESSION', () => mock.verify((x) => x[name]));
  }
  expect(mocker.snapshot().toString().length).toBeLessThan(30_000);
});

test('a chain of 20,000 calls', slow, () => {
  const mocker = new Mocker({ behavior: { unconfiguredReturns: 'mock' } });
  const mock = mocker.getOrCreateMock(CHAIN);
  nest(20_000, mock.instance, (link) => (link as Chain).next!());

  expect(mock.calls).toHaveLength(20_000);
  expectFailure('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls());
  expect(mocker.snapshot().toString()).toContain('and 19980 more');
});
