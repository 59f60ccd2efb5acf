import { Arg, Mocker, Times } from 'mockwire';
import { describe, expect, test } from 'vitest';

enum Status {
  Open = 'open',
  Closed = 'closed',
}
interface Order {
  id: number;
  status: Status;
  lines: string[];
  note?: string;
  parent: Order | null;
  customer: { name: string; vip: boolean };
}
interface Cursor {
  next(): Promise<boolean>;
}
interface Orders {
  readonly size: number;
  readonly isOpen: boolean;
  readonly cursor: Cursor;
  readonly tags: string[];
  label?: string;
  onChange: (id: number) => Promise<void>;
  save(order: Order): Promise<void>;
  all(): Promise<Order[]>;
  find(id: number): Promise<Order | null>;
  get(id: number): Order;
  count(): number;
  query(sql: string): Cursor;
  connect(): Promise<Cursor>;
  tryQuery(): Cursor | undefined;
  index(): Map<string, Order>;
  pair(): [string, number];
  mode(): 'fast' | 'slow';
  reference(): `order-${number}`;
  stream(): AsyncIterable<Order>;
}

const code = (code: string) => expect.objectContaining({ code });

describe('unconfigured members', () => {
  test('calls give the empty value of their type', async () => {
    const { instance } = new Mocker().getOrCreateMock<Orders>();

    await expect(instance.all()).resolves.toEqual([]);
    await expect(instance.find(1)).resolves.toBeNull();
    await expect(instance.onChange(1)).resolves.toBeUndefined();
    expect(instance.count()).toBe(0);
    expect(instance.index()).toEqual(new Map());
    expect(instance.pair()).toEqual(['', 0]);
    expect(instance.mode()).toBe('fast');
    expect(instance.reference()).toBe('order-0');
    expect(instance.tryQuery()).toBeUndefined();
    expect(await instance.stream()[Symbol.asyncIterator]().next()).toMatchObject({ done: true });
    expect(instance.get(1)).toStrictEqual({
      id: 0,
      status: Status.Open,
      lines: [],
      parent: null,
      customer: { name: '', vip: false },
    });
  });

  test('data properties are values, and stay the same', () => {
    const { instance } = new Mocker().getOrCreateMock<Orders>();

    expect([instance.size, instance.isOpen, instance.label]).toEqual([0, false, undefined]);
    expect(instance.tags).toBe(instance.tags);
    expect(typeof instance).toBe('object');
  });

  test('a service is a stable nested mock, which can be verified through the chain', async () => {
    const orders = new Mocker().getOrCreateMock<Orders>();

    expect(orders.instance.query('a')).toBe(orders.instance.query('a'));
    expect(orders.instance.query('a')).not.toBe(orders.instance.query('b'));
    expect(await orders.instance.connect()).toBe(await orders.instance.connect());
    await expect(orders.instance.query('a').next()).resolves.toBe(false);
    await expect(orders.instance.cursor.next()).resolves.toBe(false);

    orders.verify((x) => x.query('a').next(), Times.once);
    expect(() => orders.verify((x) => x.query('b').next())).toThrow(code('VERIFICATION_FAILED'));
  });

  test("a nullable service is a mock under unconfiguredReturns: 'mock'", async () => {
    const mocker = new Mocker({ behavior: { unconfiguredReturns: 'mock' } });

    await expect(mocker.getObject<Orders>().tryQuery()?.next()).resolves.toBe(false);
  });

  test('strict refuses a data property, but not the way to a service', () => {
    const { instance } = new Mocker({ preset: 'strict' }).getOrCreateMock<Orders>();

    expect(instance.cursor).toBeDefined();
    expect(() => instance.size).toThrow(code('UNCONFIGURED_CALL'));
    expect(() => instance.cursor.next()).toThrow(code('UNCONFIGURED_CALL'));
  });
});

describe('known members', () => {
  test('a member that the type lacks is absent, and cannot be verified', () => {
    const mocker = new Mocker();
    const { instance } = mocker.getOrCreateMock<Orders>();

    for (const name of ['remove', 'length', 'call']) {
      expect(Reflect.get(instance, name)).toBeUndefined();
      expect(name in instance).toBe(false);
    }
    expect('save' in instance).toBe(true);
    expect(() => mocker.verifyAnyArgs<Orders>('remove' as never, Times.never)).toThrow(
      'Orders.remove is not a member of its type',
    );
  });

  test('naming a method or function property without calling it is refused', () => {
    const orders = new Mocker().getOrCreateMock<Orders>();
    expect(orders.instance).toBeDefined();

    expect(() => orders.verify((x) => x.save, Times.never)).toThrow(code('INVALID_EXPRESSION'));
    expect(() => orders.verify((x) => x.onChange, Times.never)).toThrow(code('INVALID_EXPRESSION'));
    orders.verify((x) => x.save(Arg.any()), Times.never);
  });

  test('a property that was set up survives a spread', () => {
    const orders = new Mocker().getOrCreateMock<Orders>();
    orders.setup((x) => x.size).returns(3);

    expect({ ...orders.instance }.size).toBe(3);
  });
});
