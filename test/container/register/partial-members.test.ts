import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { Database } from '../shop.js';

class Base {
  kind() {
    return 'base';
  }
}

class Gauge extends Base {
  level = 1;
  readonly type = Database;
  readonly double = () => this.level * 2;

  constructor(readonly source: unknown) {
    super();
    Object.defineProperties(this, {
      fixed: { value: 1 },
      quiet: { value: 2, configurable: true },
      computed: { get: () => this.level + 10, configurable: true },
    });
  }
  override kind() {
    return 'gauge';
  }
  get percent() {
    return this.level * 100;
  }
  set percent(value) {
    this.level = value / 100;
  }
}

function partial() {
  const mocker = new Mocker();
  const source = mocker.getOrCreateMock('source').instance;
  const mock = mocker.createPartialMock(Gauge, { args: [source] });
  return { mocker, mock, source, gauge: mock.instance as any };
}

test('a partial mock keeps the shape of the real object', () => {
  const { gauge, source } = partial();
  expect(Object.keys(gauge).toSorted()).toEqual(['double', 'level', 'source', 'type']);
  expect([gauge.fixed, gauge.quiet, gauge.computed, gauge.kind()]).toEqual([1, 2, 11, 'gauge']);
  expect(gauge.constructor).toBe(Gauge);
  expect(gauge.type).toBe(Database);
  expect(gauge.source).toBe(source);
  delete gauge.level;
  expect(Object.hasOwn(gauge, 'level')).toBe(false);
});

test('its writes reach the real object, and need no verification', () => {
  const { gauge, mock } = partial();
  gauge.percent = 300;
  gauge.added = 1;
  gauge.kind = () => 'replaced';
  expect([gauge.level, gauge.percent, gauge.added]).toEqual([3, 300, 1]);
  expect(Object.keys(gauge)).toContain('added');
  mock.verifyNoOtherCalls();
  expect([gauge.double(), gauge.kind()]).toEqual([6, 'replaced']);
  mock.verify((x) => x.double(), Times.once);
});

test('an object derived from it is not recorded', () => {
  const { gauge, mock } = partial();
  const derived = Object.create(gauge);
  derived.added = 1;
  expect([derived.kind(), gauge.added, mock.calls]).toEqual(['gauge', undefined, []]);
});

test('its writes can be verified in order, which writes nothing', () => {
  const { gauge, mocker } = partial();
  gauge.level = 2;
  gauge.level = 3;
  mocker.verifyInOrder(() => (gauge.level = 2));
  expect(gauge.level).toBe(3);
});

test('a function in a field keeps its own members, and their calls are recorded', () => {
  const db = Object.assign((table: string) => table, {
    dialect: 'pg',
    begin() {
      return `begun on ${this.dialect}`;
    },
  });
  class Store {
    constructor(readonly knex: typeof db) {}
    run() {
      return [this.knex('pets'), this.knex.begin(), this.knex.dialect];
    }
  }
  const store = new Mocker().createPartialMock(new Store(db));
  expect(store.instance.run()).toEqual(['pets', 'begun on pg', 'pg']);
  store.verify((x) => x.knex.begin(), Times.once);
  expect(() => store.verify((x) => x.knex.begin(), Times.never)).toThrow('never to be called');
});
