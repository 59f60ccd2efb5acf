import { expect, test } from 'vitest';
import { Mocker } from '../../src/index.js';

interface Store {
  limit: number;
  load(id: number): Promise<unknown>;
  put(...values: unknown[]): unknown;
  table(name: string): Store;
}

function start() {
  const mocker = new Mocker();
  const mock = mocker.getOrCreateMock<Store>('Store');
  return { mocker, mock, store: mock.instance };
}

function lineFor(value: unknown, hide: string[] = []): string {
  const { mocker, store } = start();
  store.put(value);
  return mocker.transcript({ hide });
}

test('shows each call in order, as it was made, with its outcome', async () => {
  const { mocker, mock, store } = start();
  mock.setupAnyArgs('load').resolves({ id: 1 }).rejects(new RangeError('Gone'));
  mock.setup((x) => x.put('bad')).throws(new Error('No', { cause: 7 }));
  mock.setup((x) => x.table('a').put(1)).returns(true);
  const row = { at: new Date(0), tags: new Set(['a\nb']) };

  await store.load(1);
  store.put(row);
  row.tags.clear();
  store.limit = 3;
  await store.load(2).catch(() => {});
  expect(() => store.put('bad')).toThrow('No');
  store.table('a').put(1);

  expect(mocker.transcript().split('\n')).toEqual([
    'Store.load(1) resolves { id: 1 }',
    "Store.put({ at: Date(1970-01-01T00:00:00.000Z), tags: Set { 'a\\nb' } })",
    'Store.limit = 3',
    "Store.load(2) rejects RangeError('Gone')",
    "Store.put('bad') throws Error('No') { cause: 7 }",
    "Store.table('a')",
    "Store.table('a').put(1) returns true",
  ]);
});

const nested = (leaf: number, depth = 50): unknown => (depth ? [nested(leaf, depth - 1)] : leaf);

test.each<[string, (n: number) => unknown]>([
  ['a long text', (n) => 'x'.repeat(20_000) + n],
  ['a long list', (n) => [...Array.from({ length: 5000 }, () => 0), n]],
  ['a deep value', nested],
  ['bytes', (n) => Buffer.from([...new Uint8Array(500), n])],
  ['a map', (n) => new Map([['k', n]])],
  ['a field of an array', (n) => Object.assign([], { total: n })],
  ['the sign of zero', (n) => (n === 1 ? 0 : -0)],
  ['a cause', (n) => new Error('x', { cause: n })],
  ['a header', (n) => new Headers({ a: `${n}` })],
])('tells apart arguments that differ in %s', (_, make) => {
  expect(lineFor(make(1))).toBe(lineFor(make(1)));
  expect(lineFor(make(1))).not.toBe(lineFor(make(2)));
  expect(lineFor(make(1))).not.toContain('\n');
});

test('numbers the values that have only an identity', () => {
  const { mocker, store } = start();
  const [a, b] = [1, 2].map((n) => () => n);
  store.put(a, b, a, store);

  expect(mocker.transcript()).toBe(
    'Store.put([Function], [Function #2], [Function], [mock Store])',
  );
});

test('hides fields at any depth, and the results of a member', async () => {
  const { mocker, mock, store } = start();
  mock.setupAnyArgs('load').resolves(Math.random());
  store.put({ rows: [{ id: Math.random(), name: 'Ada' }] }, new Date());
  await store.load(1);

  expect(mocker.transcript({ hide: ['id', 'load', 'Date'] }).split('\n')).toEqual([
    "Store.put({ rows: [{ id: <hidden>, name: 'Ada' }] }, Date <hidden>)",
    'Store.load(1) resolves <hidden>',
  ]);
});

test('refuses an argument that it cannot show', () => {
  class Money {
    readonly #cents = 5;
    isFree = (): boolean => !this.#cents;
  }

  expect(() => lineFor(new Money())).toThrow(/Store.put was given holds a Money.*hide/s);
  expect(lineFor(new Money(), ['Money'])).toBe('Store.put(Money <hidden>)');
  expect(() => lineFor(Array.from({ length: 300_000 }))).toThrow('too large');
});

test('verifies the calls that it shows, and no later one', () => {
  const { mocker, store } = start();
  store.put(1);
  expect(() => mocker.verifyNoOtherCalls()).toThrow('Store.put(1)');

  mocker.transcript();
  mocker.verifyNoOtherCalls();

  store.put(2);
  expect(() => mocker.verifyNoOtherCalls()).toThrow('Store.put(2)');
});

test('does not take up a promise that the code dropped', () => {
  const { mocker, mock, store } = start();
  mocker.behavior.doubts = 'fail';
  mock.setupAnyArgs('load').resolves(1);
  const drop = (): unknown => store.load(1);
  drop();

  expect(mocker.transcript()).toBe('Store.load(1) resolves 1');
  expect(() => mocker.dispose()).toThrow('UNAWAITED_CALL');
});

test('doubts a call that comes after it', async () => {
  const { mocker, store } = start();
  const late = Promise.resolve().then(() => store.put(1));

  expect(mocker.transcript()).toBe('(no calls)');
  await expect(Promise.all([mocker.disposeAsync(), late])).rejects.toThrow(
    /LATE_CALL.*transcript\(\)/s,
  );
});

test('refuses bad options, and a mocker that has injected nothing', () => {
  const { mocker } = start();

  expect(() => mocker.transcript({ hide: 'id' as never })).toThrow('a list of names');
  expect(() => mocker.transcript({ hidden: [] } as never)).toThrow("no option 'hidden'");
  expect(() => new Mocker().transcript()).toThrow('transcript() has nothing to check');
});
