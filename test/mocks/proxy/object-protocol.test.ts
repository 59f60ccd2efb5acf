import { inspect } from 'node:util';
import { Mocker, Times } from 'mockwire';
import { vitestProvider } from 'mockwire/vitest';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose, read } from '../outcomes.js';

class Shop {
  open() {}
  get size() {
    return 1;
  }
}
const shop = (): any => new Mocker().getOrCreateMock(Shop).instance;

test.each([
  'asymmetricMatch',
  '$$typeof',
  'nodeType',
  'tagName',
  'hasAttribute',
  '_isMockFunction',
  '@@__IMMUTABLE_ITERABLE__@@',
  '@@__IMMUTABLE_RECORD__@@',
  '__esModule',
  'prototype',
  'then',
  Symbol.toStringTag,
  Symbol.for('other'),
])('a mock does not pose as what printers probe for: %s', (name) => {
  expect(loose().api[name]).toBeUndefined();
  expect(name in loose().api).toBe(false);
});

test('conversions give the name and record nothing, even if the class declares them', () => {
  class Amount {
    toJSON() {}
    toString() {}
    valueOf() {}
  }
  const mock = new Mocker({ preset: 'strict' }).getOrCreateMock(Amount);
  const amount: any = mock.instance;
  expect([amount.toJSON(), amount.toString(), inspect(amount)]).toEqual(
    Array(3).fill('[mock Amount]'),
  );
  expect(amount.valueOf()).toBe(amount);
  expect(mock.calls).toEqual([]);
  expect(inspect(mock)).toBe('Mock<Amount>');
});

test('a member of unknown type acts as a function and as an empty iterable', async () => {
  const { api, mock } = loose();
  api.f.call(null, 1);
  api.f.apply(null, [2]);
  api.f.bind(null, 3)();
  expect(mock.calls.map(({ member, args }) => [member, ...args])).toEqual([
    ['f', 1],
    ['f', 2],
    ['f', 3],
  ]);
  expect([api.f.length, ...api.f]).toEqual([0]);
  expect(await api.f[Symbol.asyncIterator]().next()).toEqual({ done: true, value: undefined });
  api.call(4);
  mock.verify((x) => x.call(4));
});

test('a mock of a class is an object of that class', () => {
  const instance = shop();
  expect(instance.constructor).toBe(Shop);
  expect(instance.__proto__).toBe(Shop.prototype);
  expect(
    [Symbol.iterator, Symbol.asyncIterator, Symbol.hasInstance].map((name) => instance[name]),
  ).toEqual([undefined, undefined, undefined]);
  expect(['open', 'size', 'toString', 'other'].map((name) => name in instance)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(Object.freeze(instance)).toBeInstanceOf(Shop);
  expect(loose().api.constructor).toBe(Object);
});

test('the dispose symbols are ordinary members', () => {
  const { api, mock } = loose();
  api[Symbol.dispose]();
  api[Symbol.asyncDispose]();
  expect(mock.calls.map(({ member }) => member)).toEqual(
    [Symbol.dispose, Symbol.asyncDispose].map((name) => `[${name.description}]`),
  );
});

test('a mock that is constructed knows its instances', () => {
  const { api, mock } = loose();
  expect({} instanceof api).toBe(false);
  const made = {};
  mock.setup((x) => new x(1)).returns(made);
  expect(new api(1)).toBe(made);
  expect([made instanceof api, new api(2) instanceof api, {} instanceof api]).toEqual([
    true,
    true,
    false,
  ]);
});

test('keys are the properties that were written or set up', () => {
  const { api, mock } = loose();
  mock.setup((x) => x.given).returns(1);
  mock.setup((x) => x.method()).returns(2);
  mock.setup((x) => x.deep.one).returns(3);
  api.written = 4;
  read(api.read);
  read(api.deep.two);
  expect(Object.entries(api)).toEqual([
    ['given', 1],
    ['method', api.method],
    ['deep', api.deep],
    ['written', 4],
  ]);
  expect(Object.getOwnPropertyNames(api)).toEqual(['given', 'method', 'deep', 'written']);
  expect(Object.keys(api.deep)).toEqual(['one']);
  expect(['given', 'method', 'written', 'read'].map((name) => name in api)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(['one' in api.deep, 'two' in api.deep, Object.hasOwn(api, 'never')]).toEqual([
    true,
    false,
    false,
  ]);

  Object.getOwnPropertyDescriptor(api, 'written')?.set?.(5);
  expect(api.written).toBe(5);
  delete api.written;
  expect('written' in api).toBe(false);
  Object.preventExtensions(api);
  expect(Object.keys(api)).toEqual([]);
});

test('an empty value that was only read is no key', () => {
  const instance = shop();
  read(instance.size);
  expect(Object.keys(instance)).toEqual([]);
});

test('a defined property is read, written and deleted like any other', () => {
  const { api, mock } = loose();
  Object.defineProperty(api, 'own', {
    value: 1,
    writable: true,
    configurable: true,
    enumerable: true,
  });
  expect(['own' in api, api.own]).toEqual([true, 1]);
  api.own = 2;
  api.other = 3;
  expect([api.own, Object.keys(api)]).toEqual([2, ['own', 'other']]);
  mock.verifySet((x) => (x.own = 2));
  mock.setup((x) => x.other).returns(4);
  expect(api.other).toBe(4);
  delete api.own;
  expect('own' in api).toBe(false);
});

test('a function mock takes writes to name and length, and copies of two mocks differ', () => {
  const { api } = loose();
  api.name = 'a';
  api.length = 2;
  expect([api.name, api.length]).toEqual(['a', 2]);
  const copy = { ...shop() };
  expect(Reflect.ownKeys(copy)).toHaveLength(1);
  expect(copy).not.toEqual({ ...shop() });
});

test('a method shows the members of its native function', () => {
  const mock = new Mocker({ provider: vitestProvider }).getOrCreateMock(Shop);
  const open: any = mock.instance.open;
  expect(['mockClear' in open, 'other' in open]).toEqual([true, false]);
  open.note = 1;
  expect([open.note, mock.calls]).toEqual([1, []]);
});

test('a nested mock can be awaited, and equal calls give the same one', async () => {
  const { api, mock } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  const result = api.load({ a: 1, b: 2 });
  expect(await result).toBe(result);
  expect(await result.then()).toBe(result);
  expect(await result.then((value: unknown) => [value])).toEqual([result]);
  expect([api.then, loose().api.child.then]).toEqual([undefined, undefined]);
  expect(api.load({ b: 2, a: 1 })).toBe(result);
  expect(api.load({ a: 2, b: 1 })).not.toBe(result);
  result.go();
  expect(mock.calls.at(-1)?.member).toBe('load().go');
});

test.each<[string, (n: number) => unknown]>([
  ['numbers', (n) => n],
  ['strings', (n) => `${n}`],
  ['objects', (n) => ({ n })],
])('a nested mock is found again after many calls with other %s', (_, make) => {
  const { api } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  const first = api.load(make(0));
  for (let n = 1; n < 55; n++) api.load(make(n));
  expect(api.load(make(0))).toBe(first);
});

test('toJSON ignores the key from JSON.stringify, unless a setup takes arguments', () => {
  const { api, mock } = loose();
  mock.setup((x) => x.toJSON()).returns('plain');
  mock.setup((x) => x.toString()).returns('text');
  expect(JSON.stringify({ key: api })).toBe('{"key":"plain"}');
  api.toJSON(1);
  api.toJSON('a', 'b');
  api.toString('c');
  mock.setup((x) => x.toJSON('key')).returns('keyed');
  expect(JSON.stringify({ key: api })).toBe('{"key":"keyed"}');
  expect(mock.calls.map(({ args }) => args)).toEqual([[], [1], ['a', 'b'], ['c'], ['key']]);
});

test('a reset forgets reads, writes and refusals of that mock alone', () => {
  const { api, mock, mocker } = loose({ behavior: { failOnUnconfigured: true } });
  const other = mocker.getOrCreateMock<any>('other').instance;
  errorOf(() => api.f());
  errorOf(() => other.g());
  api.value = { a: 1 };
  read(api.value);
  mock.reset();
  mock.verify((x) => x.f, Times.never);
  mock.verify((x) => x.value.a, Times.never);
  const { message } = errorOf(() => mocker.dispose());
  expect(message).toContain('other.g()');
  expect(message).not.toContain('api.f()');
});
