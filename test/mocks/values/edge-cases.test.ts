import { inspect } from 'node:util';
import { Arg, Mocker, Times } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose } from '../outcomes.js';

const range = (length: number) => Array.from({ length }, (_, i) => i);

function messageOf(wanted: unknown, got: unknown): string {
  const { mock, api } = loose();
  api.f(got);
  return errorOf(() => mock.verify((x) => x.f(wanted))).message;
}

test('boxed values, fields of built-ins and long predicates are printed briefly', () => {
  expect(messageOf(Object('ab'), 1)).toContain("api.f([String: 'ab'])");
  expect(
    messageOf(
      Object.assign(() => 1, { a: { b: 1 } }),
      1,
    ),
  ).not.toContain('b: 1');
  const predicate = (n: number) => {
    return n > 5;
  };
  expect(messageOf(Arg.is(predicate), 1)).toContain('Arg.is((n) => { return n > 5; })');
});

test('a long value is shown from near its difference', () => {
  const set = (end: string) => new Set([`${'a'.repeat(190)}${end}`]);
  expect(messageOf(set('x'), set('y'))).toContain(`wanted ...${'a'.repeat(20)}x' }`);
  expect(messageOf([1], [2])).not.toContain('item');
  expect(messageOf(Arg.notNull(), null)).toMatch(/got null$/);
});

test('a message that would be huge keeps both of its ends', () => {
  const { mock, api } = loose();
  for (const n of range(20)) api.f(`${n}`.repeat(3900), 1);
  const { message } = errorOf(() => mock.verifyNoOtherCalls());
  expect(message.length).toBeLessThan(51_000);
  expect(message).toMatch(/^Wanted no other calls[^]*a setup answered\.$/);
});

test('trailing undefined arguments are ignored, and others are not', () => {
  const { mock, api } = loose();
  api.f(1, undefined);
  mock.verify((x) => x.f(1), Times.once);
  mock.verify((x) => x.f(), Times.never);
});

test('holes, symbol fields and getters of a base class are kept as they were', () => {
  class Base {
    #items = [1];
    get items() {
      return this.#items;
    }
    get none() {
      return null;
    }
  }
  class Derived extends Base {
    get extra() {
      return 1;
    }
  }
  const { mock, api } = loose();
  const key = Symbol('key');
  const value = { sparse: Object.assign([], { length: 3 }), [key]: [1], derived: new Derived() };
  api.f(value);
  value.sparse.length = 0;
  value[key].pop();
  value.derived.items.pop();
  mock.verify((x) =>
    x.f({ sparse: Object.assign([], { length: 3 }), [key]: [1], derived: new Derived() }),
  );
  expect(messageOf(new Derived(), 1)).toContain('Derived { extra: 1, items: [1], none: null }');
});

test('a form is kept and printed by its entries', () => {
  const { mock, api } = loose();
  const [form, same] = [new FormData(), new FormData()];
  form.append('a', '1');
  same.append('a', '1');
  api.f(form);
  form.set('a', '2');
  mock.verify((x) => x.f(same));
  expect(messageOf(same, 1)).toContain("FormData { 'a' => '1' }");
});

test('among many setups of one method, the latest that matches answers', () => {
  const { mock, api } = loose();
  mock.setup((x) => x.f(Arg.any())).returns('any');
  for (const n of range(40)) mock.setup((x) => x.f(n)).returns(n);
  mock.setup((x) => x.f(Arg.is((n) => n === 3))).returns('three');
  mock.setup((x) => x.f({ a: 1 })).returns('object');
  mock.setup((x) => x.f(null)).returns('null');
  mock.setup((x) => x.f(50).g(1)).returns('chain');
  expect([api.f(0), api.f(3), api.f(99), api.f({ a: 1 }), api.f(null), api.f(50).g(1)]).toEqual([
    0,
    'three',
    'any',
    'object',
    'null',
    'chain',
  ]);
});

test('a reserved name is recorded only where it was set up', () => {
  const { mock, api } = loose();
  mock.setup((x) => x.a.toString()).returns('a');
  mock.setup((x) => x.a.other()).returns(1);
  expect(api.a.toString()).toBe('a');
  mock.verify((x) => x.a.toString(), Times.once);
  expect(errorOf(() => mock.verify((x) => x.a.valueOf())).code).toBe('NOT_OBSERVABLE');
});

test('a native stub on a built-in method is recorded', () => {
  const mock = new Mocker({ provider: vitestProvider }).getOrCreateMock<any>(class Shop {});
  const native: any = asVitest(mock);
  native.toString.mockReturnValueOnce('stub');
  expect([mock.instance.toString(), mock.instance.toString()]).toEqual(['stub', '[mock Shop]']);
  mock.verify((x) => x.toString(), Times.exactly(2));
});

test('a call made directly on the native function is recorded on its own', () => {
  const mock = new Mocker({ provider: vitestProvider }).getOrCreateMock<any>('api');
  mock.instance.f(1);
  (asVitest(mock) as any).f(2);
  expect(mock.calls.map(({ kind, args }) => [kind, ...args])).toEqual([
    ['call', 1],
    ['call', 2],
  ]);
});

test('a mock still prints after it was copied or frozen, and only the Mock is a target', () => {
  const { mock, mocker, api } = loose();
  expect(Object.keys(api)).toEqual([]);
  expect(inspect(Object.freeze(api))).toBe('[mock api]');
  expect(errorOf(() => mocker.verifyNoOtherCalls({ ...(mock as object) } as never)).code).toBe(
    'INVALID_TOKEN',
  );
});

test('a write is no call, and a read that never happened verifies nothing', () => {
  const { mock, mocker, api } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  api.g = 1;
  mocker.verifyAnyArgs(mock, 'g', Times.never);
  mock.verifySet((x) => (x.g = 1));
  const result = api.f();
  expect('size' in result).toBe(false);
  mock.verify((x) => x.f().size, Times.never);
  expect(errorOf(() => mock.verifyNoOtherCalls()).code).toBe('UNVERIFIED_CALLS');
});

test('near misses are listed unless there are too many calls', () => {
  const { mock, api } = loose();
  api.f(1);
  api.f(1);
  api.f(2);
  const message = (times: Times) => errorOf(() => mock.verify((x) => x.f(1), times)).message;
  expect(message(Times.once)).not.toContain('api.f(2)');
  expect(message(Times.exactly(3))).toContain('api.f(2)');
});

test('a nested mock is found again for instances and for deep arguments', () => {
  const { api } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  class Point {
    x = 1;
  }
  expect(api.f(new Date(1))).toBe(api.f(new Date(1)));
  expect(api.f(new Point(), null, true)).toBe(api.f(new Point(), null, true));
  expect(api.f({ a: { b: 1 } })).not.toBe(api.f({ a: { b: 2 } }));
});
