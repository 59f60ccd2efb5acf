import { Arg, Mocker, MockerTestBase, Times } from 'mockwire';
import { expect, test } from 'vitest';

class Prices {
  of(_sku: unknown, _count?: number): string {
    return '';
  }
}

test('among many setups, the latest that matches still wins', () => {
  const prices = new Mocker().getOrCreateMock(Prices);
  prices.setup((x) => x.of(Arg.any())).returns('any');
  for (let sku = 0; sku < 100; sku++) prices.setup((x) => x.of(sku)).returns(`sku ${sku}`);
  const answers = () => [0, -0, 7, 60, '7', undefined, {}].map((sku) => prices.instance.of(sku));
  expect(answers()).toEqual(['sku 0', 'any', 'sku 7', 'sku 60', 'any', 'any', 'any']);

  prices.setup((x) => x.of(Arg.is((sku) => sku === 60))).returns('late');
  prices.setup((x) => x.of(7, 2)).returns('two');
  expect(answers()).toEqual(['sku 0', 'any', 'sku 7', 'late', 'any', 'any', 'any']);

  prices.reset();
  expect(prices.instance.of(7)).toBeUndefined();
});

test("a harness's setup, made after many of the test's, ranks below them", () => {
  class Tests extends MockerTestBase<Prices> {
    readonly prices = this.mocker.getOrCreateMock(Prices);
    constructor() {
      super(Prices);
    }
    protected override setupMocks() {
      for (const sku of [1, 200]) this.prices.setup((x) => x.of(sku)).returns('shared');
    }
  }
  const tests = new Tests();
  const { prices } = tests;
  for (let sku = 0; sku < 100; sku++) prices.setup((x) => x.of(sku)).returns('own');
  expect(prices.instance.of(1)).toBe('own');

  expect(tests.mocker.getObject(Prices).of(200)).toBe('shared');
  expect(prices.instance.of(1)).toBe('own');
});

test('a table of setups may differ in any argument', () => {
  const table = new Mocker().createStandaloneMock<(...args: unknown[]) => string>();
  const row = (position: number, id: number) => [...Array(position).fill('same'), id];
  table.setup((f) => f('same', Arg.any())).returns('any');
  for (let position = 0; position < 6; position++) {
    for (let id = 0; id < 20; id++)
      table.setup((f) => f(...row(position, id))).returns(`${position}:${id}`);
  }
  for (let position = 0; position < 6; position++)
    expect(table.instance(...row(position, 7))).toBe(`${position}:7`);
  expect(table.instance('same', 20)).toBe('any');
  expect(table.instance('same', 'same', 20)).toBeUndefined();
});

test('among many setups, one whose object has changed since goes by what it holds now', () => {
  const prices = new Mocker().getOrCreateMock(Prices);
  const item = { id: -1 };
  for (let id = 0; id < 100; id++) prices.setup((x) => x.of({ id })).returns('table');
  prices.setup((x) => x.of(item)).returns('changed');
  expect(prices.instance.of({ id: 7 })).toBe('table');

  item.id = 7;
  expect(prices.instance.of({ id: 7 })).toBe('changed');
});

test('among many setups, an uncalled matcher is still refused', () => {
  const prices = new Mocker().getOrCreateMock(Prices);
  for (let sku = 0; sku < 100; sku++) prices.setup((x) => x.of(sku)).returns('table');
  // oxlint-disable-next-line typescript/unbound-method -- the mistake under test
  prices.setup((x) => x.of(Arg.any)).returns('any');
  expect(() => prices.instance.of(7)).toThrow('Arg.any was passed without being called');
});

test.each([1, 2, 3])(
  'a call tries few setups of a table that differs in argument %i',
  (position) => {
    const table = new Mocker().createStandaloneMock<(...args: unknown[]) => number>();
    let tried = 0;
    const counted = () => Arg.is(() => ++tried > 0);
    const row = (id: number, filler: () => unknown) =>
      Array.from({ length: 4 }, (_, i) => (i === position ? id : i % 2 ? 'same' : filler()));
    for (let id = 0; id < 100; id++) table.setup((f) => f(...row(id, counted))).returns(id);

    expect(table.instance(...row(0, () => 'any'))).toBe(0);
    expect(tried).toBeLessThanOrEqual(2);
  },
);

interface Store {
  table(name: string): Store;
  where(...args: unknown[]): Store;
  find(...args: unknown[]): unknown;
  readonly rows: { clear(id: number): void };
}

function crowdedStore() {
  const mocker = new Mocker();
  const store = mocker.createStandaloneMock<Store>();
  for (let id = 0; id < 50; id++) store.instance.find('row', { id });
  for (let id = 0; id < 50; id++) store.verify((x) => x.find('row', { id }), Times.once);
  return { mocker, store };
}

test('a check compares few of many calls, and still fails', () => {
  const { store } = crowdedStore();
  let tried = 0;
  const counted = Arg.is(() => ++tried > 0);
  store.verify((x) => x.find(counted, { id: 7 }), Times.once);
  expect(tried).toBeLessThan(5);
  expect(() => store.verify((x) => x.find('row', { id: 50 }))).toThrow('find');
});

test('among many calls, a check with an uncalled matcher is still refused', () => {
  const { store } = crowdedStore();
  // oxlint-disable-next-line typescript/unbound-method -- the mistake under test
  expect(() => store.verify((x) => x.find(Arg.any, { id: 50 }), Times.never)).toThrow(
    'Arg.any was passed without being called',
  );
});

test('among many calls, one that cannot be compared is still refused', () => {
  const { store } = crowdedStore();
  class Ticket {
    #next = 50;
    get id() {
      return this.#next++;
    }
  }
  store.instance.find('row', new Ticket());
  expect(() => store.verify((x) => x.find('row', Arg.partial({ id: 50 })), Times.never)).toThrow(
    expect.objectContaining({ code: 'CANNOT_COMPARE' }),
  );
});

test('among many calls, a near miss is still found', () => {
  const { mocker, store } = crowdedStore();
  store.instance.find('row', { id: 50, force: true }, 'further');
  store.verify((x) => x.find('row', { id: 50 }), Times.never);
  expect(() => mocker.dispose()).toThrow('NEAR_MISS');
});

test('among many calls, the order and what is left over are still checked', () => {
  const { mocker, store } = crowdedStore();
  const inOrder = (...ids: number[]) =>
    mocker.verifyInOrder(() => ids.forEach((id) => store.instance.find('row', { id })));
  inOrder(3, 20, 49);
  expect(() => inOrder(3, 49, 20)).toThrow(expect.objectContaining({ code: 'WRONG_ORDER' }));
  expect(() => inOrder(3, 3)).toThrow(expect.objectContaining({ code: 'WRONG_ORDER' }));

  store.verifyNoOtherCalls();
  store.instance.find('other');
  expect(() => store.verifyNoOtherCalls()).toThrow('other');
});

test('among many chains, one that left the mock is still refused', () => {
  const { store } = crowdedStore();
  store.setup((x) => x.table('a').rows.clear(0)).returns(undefined);
  for (let id = 0; id < 50; id++) store.instance.table('a').rows.clear(id);
  const check = () => store.verify((x) => x.table('a').rows.clear(50), Times.never);
  check();

  store.setup((x) => x.table('a').rows).returns({ clear() {} });
  store.instance.table('a').rows.clear(50);
  expect(check).toThrow(expect.objectContaining({ code: 'NOT_OBSERVABLE' }));
});

test('a check inside a link does not hide that link from later checks', () => {
  const { store } = crowdedStore();
  store.setupAnyArgs('where').returnsSelf();
  store.instance.where('first');
  store
    .setup((x) => x.where('outer'))
    .calls(() => {
      store.instance.find('inner');
      store.verify((x) => x.where('first').find('inner'), Times.once);
      return store.instance;
    });
  store.instance.where('outer');
  store.verify((x) => x.where('outer').find('inner'), Times.once);
});

type Query = { where?: { id?: unknown } };

test.each<[string, Query, (query: Query) => unknown]>([
  ['a field', { where: { id: -1 } }, (query) => (query.where!.id = 7)],
  ['an inner object', { where: { id: -1 } }, (query) => (query.where = { id: 7 })],
  ['a new field', { where: {} }, (query) => (query.where!.id = 7)],
  ['a new object', {}, (query) => (query.where = { id: 7 })],
  ['a matcher', { where: { id: -1 } }, (query) => (query.where = Arg.any())],
])('among many setups, a change counts wherever it is: %s', (_, query, change) => {
  const prices = new Mocker().getOrCreateMock(Prices);
  for (let id = 0; id < 100; id++) {
    prices.setup((x) => x.of({ where: { id } })).returns('table');
    if (id === 50) prices.setup((x) => x.of(query)).returns('changed');
  }
  expect(prices.instance.of({ where: { id: 7 } })).toBe('table');

  change(query);
  expect(prices.instance.of({ where: { id: 7 } })).toBe('changed');
  expect(prices.instance.of({ where: { id: 70 } })).toBe('table');
});

test('among many setups, a date that has changed goes by its time now', () => {
  const prices = new Mocker().getOrCreateMock(Prices);
  const days = Array.from({ length: 100 }, (_, time) => new Date(time));
  for (const day of days) prices.setup((x) => x.of(day)).returns(`day ${day.getTime()}`);
  expect(prices.instance.of(new Date(7))).toBe('day 7');

  days[60]!.setTime(7);
  expect(prices.instance.of(new Date(7))).toBe('day 60');
});
