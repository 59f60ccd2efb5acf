import assert from 'node:assert/strict';
import { Arg, Times } from '../index.js';
import { arrange, rejected, type Cases } from './support.js';

/** Passes a value, changes it, and expects only its earlier state to verify. */
function frozen<T>(make: () => T, change: (value: T) => unknown): Cases[string] {
  return (provider) => {
    const { orders, o } = arrange(provider);
    const passed = make();
    const after = make();
    o.send(passed);
    change(passed);
    change(after);
    orders.verify((x) => x.send(make()), Times.once);
    orders.verify((x) => x.send(passed), Times.once);
    rejected(() => orders.verify((x) => x.send(after)));
  };
}

class Basket {
  items = ['a'];
  get size(): number {
    return this.items.length;
  }
}

export const callTime: Cases = {
  'an object': frozen(
    () => ({ n: 1 }),
    (value) => value.n++,
  ),
  'a removed key': frozen(
    (): { n?: number } => ({ n: 1 }),
    (value) => delete value.n,
  ),
  'a nested array': frozen(
    () => ({ a: { list: [1] } }),
    (value) => value.a.list.push(2),
  ),
  'a map': frozen(
    () => new Map([['a', { n: 1 }]]),
    (value) => value.get('a')!.n++,
  ),
  'a set': frozen(
    () => new Set([1]),
    (value) => value.add(2),
  ),
  'a date': frozen(
    () => new Date(1),
    (value) => value.setTime(2),
  ),
  'a URL': frozen(
    () => new URL('file:///a'),
    (value) => (value.pathname = '/b'),
  ),
  'a typed array': frozen(
    () => Uint8Array.of(1),
    (value) => value.fill(2),
  ),
  'a buffer': frozen(
    () => Buffer.from('a'),
    (value) => value.fill(2),
  ),
  'an error': frozen(
    () => new Error('a'),
    (value) => (value.message = 'b'),
  ),
  'a class instance': frozen(
    () => new Basket(),
    (value) => value.items.push('b'),
  ),
  'a cycle': frozen(
    () => {
      const node = { n: 1, self: {} };
      node.self = node;
      return node;
    },
    (value) => value.n++,
  ),

  'one object passed twice is kept in both states'(provider) {
    const { orders, o } = arrange(provider);
    const order = { id: 1, total: 1 };
    o.save(order);
    order.total = 2;
    o.save(order);
    orders.verify((x) => x.save({ id: 1, total: 1 }), Times.once);
    orders.verify((x) => x.save({ id: 1, total: 2 }), Times.once);
    assert.deepEqual(
      orders.calls.map((call) => call.args),
      [[{ id: 1, total: 1 }], [{ id: 1, total: 2 }]],
    );
  },

  'a change made by the setup does not count'(provider) {
    const { orders, o } = arrange(provider);
    orders.setup((x) => x.save(Arg.any())).calls((order) => void (order.id = 9));
    o.save({ id: 0, total: 1 });
    orders.verify((x) => x.save({ id: 0, total: 1 }));
  },

  'matchers see the earlier state'(provider) {
    const { orders, o } = arrange(provider);
    const basket = new Basket();
    const captor = Arg.captor<Basket>();
    o.send(basket);
    basket.items.push('b');
    orders.verify((x) =>
      x.send(Arg.is((value: Basket) => value instanceof Basket && value.size === 1)),
    );
    orders.verify((x) => x.send(Arg.partial({ items: ['a'] })));
    orders.verify((x) => x.send(Arg.same(basket)));
    orders.verify((x) => x.send(captor.capture()));
    assert.deepEqual(captor.values[0]?.items, ['a']);
    rejected(() => orders.verify((x) => x.send(Arg.is((value: Basket) => value.size === 2))));
    rejected(() => orders.verify((x) => x.send(Arg.partial({ items: ['a', 'b'] }))));
  },

  'a changed object still matches itself inside another'(provider) {
    const { orders, o } = arrange(provider);
    const inner = { n: 1 };
    o.send({ inner });
    inner.n = 2;
    orders.verify((x) => x.send({ inner }));
    orders.verify((x) => x.send({ inner: Arg.same(inner) }));
  },

  'a predicate gets the live object while it is unchanged'(provider) {
    class Account {
      readonly #pin = 7;
      owner = { name: 'a' };
      accepts(pin: number): boolean {
        return pin === this.#pin;
      }
    }
    const { orders, o } = arrange(provider);
    const account = new Account();
    o.send(account, { account });
    const isLive = (value: Account): boolean => value === account && value.accepts(7);
    orders.verify((x) => x.send(Arg.is(isLive), { account: Arg.is(isLive) }));
  },

  'a getter': frozen(
    () => {
      let n = 1;
      return Object.defineProperty(
        {
          get n() {
            return n;
          },
        },
        'bump',
        { value: () => n++ },
      ) as { n: number; bump(): number };
    },
    (value) => value.bump(),
  ),

  'an argument that cannot be read does not break the call'(provider) {
    const { orders, o } = arrange(provider);
    const hostile = {
      get broken(): never {
        throw new Error('unreadable');
      },
    };
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    o.send(hostile, revoked.proxy);
    orders.verify((x) => x.send(hostile, Arg.any()), Times.once);
    rejected(() => orders.verify((x) => x.send(1, 2)));
  },

  'copies a call of under 1,000 values in full': frozen(
    () => Array.from({ length: 450 }, (_, n) => ({ n })),
    (value) => value[449]!.n++,
  ),

  'copies thousands of values'(provider) {
    const { orders, o } = arrange(provider);
    const make = (last: number) =>
      Array.from({ length: 3000 }, (_, n) => ({ n: n === 2999 ? last : n }));
    const rows = make(1);
    o.send(rows);
    rows[2999]!.n = 2;
    orders.verify((x) => x.send(make(1)));
    rejected(() => orders.verify((x) => x.send(make(2))));
  },

  'gives each call its own allowance'(provider) {
    const { orders, o } = arrange(provider);
    o.send(Array.from({ length: 3000 }, (_, n) => ({ n })));
    const small = { n: 1 };
    o.send(small);
    small.n = 2;
    orders.verify((x) => x.send({ n: 1 }));
  },

  'a huge argument does not cost a small one its copy'(provider) {
    const { orders, o } = arrange(provider);
    const small = { n: 1 };
    o.send(
      Array.from({ length: 3000 }, (_, n) => ({ n })),
      small,
    );
    small.n = 2;
    orders.verify((x) => x.send(Arg.any(), { n: 1 }));
  },

  'records a very deep argument'(provider) {
    const { orders, o } = arrange(provider);
    let list = {};
    for (let n = 0; n < 50_000; n++) list = { next: list };
    o.send(list);
    orders.verify((x) => x.send(list), Times.once);
  },
};
