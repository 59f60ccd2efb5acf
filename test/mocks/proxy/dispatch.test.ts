// What the quick ways through a read, a call and a copy must not skip.
import { Arg, Mocker, Times, type MockProvider } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose, read } from '../outcomes.js';

class Orders {
  save(_order?: unknown): unknown {
    return 'real';
  }
}

describe('a method that has been called', () => {
  function called(provider?: MockProvider) {
    const orders = new Mocker({ provider }).getOrCreateMock(Orders);
    orders.instance.save();
    return orders;
  }

  test('can be replaced by a write', () => {
    const { instance } = called();
    instance.save = () => 'written';
    expect(instance.save()).toBe('written');
  });

  test("can be replaced by a provider's stub of the property", () => {
    const stubs = new Map<PropertyKey, { value: unknown }>();
    const { instance } = called({ name: 'properties', readProperty: (_, name) => stubs.get(name) });
    stubs.set('save', { value: () => 'stubbed' });
    expect(instance.save()).toBe('stubbed');
  });
});

test('a setup answers neither a write of its arguments nor a call further down', () => {
  const { mock, api } = loose();
  mock.setup((x) => x.user(1)).throws(new Error('called'));
  api.user = 1;
  mock.verifySet((x) => (x.user = 1), Times.once);

  mock.setup((x) => x.team.find(1)).returns('found');
  mock.setup((x) => x.team(2).find(1)).returns('chained');
  expect([api.team(1), api.team.count(1), api.team.find(1)]).toEqual([
    undefined,
    undefined,
    'found',
  ]);
  expect(api.team(2).find(1)).toBe('chained');
});

test("callsReal() at the end of a chain does not take the first link's type for its own", () => {
  const orders = new Mocker().getOrCreateMock(Orders);
  orders.setup((x) => (x.save() as Orders).save()).callsReal();
  const saved = orders.instance.save() as Orders;
  expect(errorOf(() => saved.save()).message).toContain('Orders.save().save has no real code');
});

describe('copies of arguments', () => {
  function copyOf<T extends object>(value: T, change: (value: T) => void): T {
    const { mock, api } = loose();
    api.take(value);
    change(value);
    return mock.calls[0]?.args[0] as T;
  }

  test.each([2, 40])('keep shared parts shared, among %i objects', (count) => {
    const parts = Array.from({ length: count }, (_, id) => ({ id }));
    const copy = copyOf({ parts, again: [...parts] }, () => parts.forEach((part) => part.id++));
    expect(copy.parts.map(({ id }) => id)).toEqual([...parts.keys()]);
    expect(copy.again.filter((part, i) => part !== copy.parts[i])).toEqual([]);
  });

  test.each([2, 40])('know what they were made from, among %i objects', (count) => {
    const { mock, api } = loose();
    const parts = Array.from({ length: count }, (_, id) => ({ id }));
    api.take(parts);
    for (const part of parts) part.id = -1;
    mock.verify((x) => x.take([...parts]));
    mock.verify((x) => x.take(parts.map((part) => Arg.same(part))));
    mock.verify((x) => x.take(parts.map(() => ({ id: -1 }))), Times.never);
  });

  test('keep a missing prototype missing', () => {
    const copy = copyOf(Object.assign(Object.create(null), { id: 1 }), (value) => value.id++);
    expect([Object.getPrototypeOf(copy), copy.id]).toEqual([null, 1]);
  });

  test('do not take over what Object.prototype has been given', () => {
    const { mock, api } = loose();
    const order = { id: 1 };
    // oxlint-disable-next-line no-extend-native -- the pollution under test
    Object.defineProperty(Object.prototype, 'added', {
      value: {},
      enumerable: true,
      configurable: true,
      writable: true,
    });
    try {
      api.take(order);
    } finally {
      Reflect.deleteProperty(Object.prototype, 'added');
    }
    mock.verify((x) => x.take({ id: 1 }));
  });

  test('are made of an instance with many fields too', () => {
    const fields = Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`f${i}`, i]));
    const wide = Object.assign(new Orders(), fields);
    expect(copyOf(wide, (value) => (value.f0 = -1)).f0).toBe(0);
  });

  test("show a changed error's stack, and a field named stack as it was", () => {
    const error = new Error('first');
    expect(copyOf(error, (value) => (value.message = 'second')).stack).toBe(error.stack);

    const machine = Object.assign(new Orders(), { stack: [1] });
    expect(copyOf(machine, (value) => value.stack.push(2)).stack).toEqual([1]);
  });

  test('hold a runner matcher that was passed as data, and see that it has changed', () => {
    const { mock, api } = loose();
    const rule = { limit: 1, asymmetricMatch: () => true };
    api.take(rule);
    rule.limit = 2;
    expect(mock.calls[0]?.args[0]).toHaveProperty('limit', 1);
  });
});

test('two classes of one name are not one class, even where a global has that name', () => {
  const [first, second] = [1, 2].map(
    () =>
      class Event {
        id = 1;
      },
  );
  const { mock, api } = loose();
  api.take(new first());
  mock.verify((x) => x.take(new first()));
  mock.verify((x) => x.take(new second()), Times.never);
});

test("what a known type reads while it prepares a mock is not the code's read", () => {
  const mocker = new Mocker().addKnownType<{ level: unknown }>({
    matches: 'logger',
    applyDefaults: (logger) => read(logger.level),
  });
  mocker.getObject('logger');
  mocker.verify<{ level: unknown }>('logger', (x) => x.level, Times.never);
});

test('an empty value that was read does not count as configured once the mocker is strict', () => {
  class Settings {
    get retries(): number | undefined {
      return 3;
    }
  }
  const mocker = new Mocker();
  const settings = mocker.getObject(Settings);
  expect(settings.retries).toBeUndefined();
  mocker.useStrictPreset();
  expect(errorOf(() => settings.retries).code).toBe('UNCONFIGURED_CALL');
});

test('a construction error does not blame a method that was only looked up', () => {
  class Shop {
    constructor(orders: Orders & { table: unknown }) {
      throw new Error(`${typeof orders.table} ${typeof orders.save}`);
    }
  }
  const { message } = errorOf(() => new Mocker().createInstance(Shop, { inject: [Orders] }));
  expect(message).toContain('The last unconfigured member it read was Orders.table.');
});
