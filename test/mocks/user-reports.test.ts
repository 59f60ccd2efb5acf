// Faults that users have met in other mocking libraries. Argument matching by value and at the
// time of the call is in ../behaviour, where it runs on every provider.
import 'reflect-metadata';
import { Arg, Mocker, reflectionProvider, Times, token } from 'mockwire';
import { expect, test } from 'vitest';
import { arrange, fails, Orders, rejected } from '../provider-tests/support.js';

const tracked: MethodDecorator & PropertyDecorator = () => {};

test('an argument that is changed later verifies as it was', () => {
  const { orders, o } = arrange(reflectionProvider);
  const value = { n: 1 };
  o.send(value);
  value.n = 2;
  orders.verify((x) => x.send({ n: 1 }));
  rejected(() => orders.verify((x) => x.send({ n: 2 })));
});

test('an async function can return a strict mock', async () => {
  const { mocker, shop, s, o } = arrange(reflectionProvider, { preset: 'strict' });
  shop.setup((x) => x.send()).calls(async () => o);
  expect(await s.send()).toBe(o);
  mocker.dispose();
});

test('then can be chained on an unconfigured async method', async () => {
  const { o } = arrange(reflectionProvider);
  expect(await o.load(1).then(() => 'settled')).toBe('settled');
});

test('an unconfigured getter is falsy', () => {
  expect(arrange(reflectionProvider).o.isOpen).toBeFalsy();
});

test('members with a recorded type give its empty value', async () => {
  class Typed {
    @tracked limit: number = 5;
    @tracked get isAdmin(): boolean {
      return true;
    }
    @tracked text(): string {
      return 'real';
    }
    @tracked list(): string[] {
      return ['real'];
    }
    @tracked later(): Promise<number> {
      return Promise.resolve(1);
    }
    *each(): Generator<number> {
      yield 1;
    }
  }
  const typed = new Mocker().getOrCreateMock(Typed).instance;
  expect([typed.limit, typed.isAdmin, typed.text(), typed.list(), [...typed.each()]]).toEqual([
    0,
    false,
    '',
    [],
    [],
  ]);
  typed.list().push('kept');
  expect(typed.list()).toEqual([]);
  await expect(typed.later()).resolves.toBeUndefined();
});

test('a setup answers an equal object, but not an extra argument', () => {
  const { orders, o } = arrange(reflectionProvider);
  orders.setup((x) => x.send({ id: 1 })).returns('found');
  expect([o.send({ id: 1 }), o.send({ id: 1 }, 'extra')]).toEqual(['found', undefined]);
});

test('values come back untouched', async () => {
  const { shop, s } = arrange(reflectionProvider);
  const circular = { self: {} };
  circular.self = circular;
  const untouchable = new Proxy({}, { ownKeys: () => expect.unreachable('The value was walked.') });
  for (const value of [
    new Map(),
    new Date(),
    circular,
    untouchable,
    new (class {
      #n = 1;
      n = () => this.#n;
    })(),
  ]) {
    shop.setup((x) => x.send()).returns(value);
    expect(s.send() === value).toBe(true);
  }
});

test('the wrong mock fails a verification', () => {
  const { mocker, shop, s, o } = arrange(reflectionProvider);
  s.send(o);
  shop.verify((x) => x.send(o));
  const other = mocker.createStandaloneMock(Orders).instance;
  rejected(() => shop.verify((x) => x.send(other)));
});

test('abstract methods, arrow fields and methods that use #private can be mocked', () => {
  abstract class Mixed {
    #offset = 1;
    arrow = (n: number): number => n;
    abstract missing(n: number): number;
    hidden(n: number): number {
      return n + this.#offset;
    }
  }
  const mixed = new Mocker().getOrCreateMock(Mixed);
  for (const name of ['arrow', 'missing', 'hidden'] as const) {
    expect(mixed.instance[name](0)).toBeUndefined();
    mixed.setup((x) => x[name](1)).returns(7);
    expect(mixed.instance[name](1)).toBe(7);
    mixed.verify((x) => x[name](Arg.any()), Times.exactly(2));
    rejected(() => mixed.verify((x) => x[name](2)));
  }
});

test('overloads are set up apart', () => {
  const parser = new Mocker().getOrCreateMock(
    token<{ parse(text: string): number; parse(value: number, radix: number): string }>('Parser'),
  );
  parser.setup((x) => x.parse('1')).returns(1);
  parser.setup((x) => x.parse(1, 2)).returns('1');
  expect([parser.instance.parse('1'), parser.instance.parse(1, 2)]).toEqual([1, '1']);
});

test('a strict error that the code swallows still fails the test', () => {
  const { mocker, o } = arrange(reflectionProvider, { preset: 'strict' });
  expect(() => o.find(1)).toThrow();
  fails('UNCONFIGURED_CALL', () => mocker.dispose());
});

test('a constructor that chains on a result builds with nested mocks, or names the call', () => {
  interface Bus {
    topics: string[];
    ofType(name: string): { subscribe(): void };
  }
  class Listener {
    constructor(bus: Bus) {
      for (const topic of bus.topics) expect.unreachable(topic);
      bus.ofType('paid').subscribe();
    }
  }
  const inject = [token<Bus>('Bus')];
  const nested = new Mocker({ behavior: { unconfiguredReturns: 'mock' } });
  expect(nested.createInstance(Listener, { inject })).toBeInstanceOf(Listener);
  expect(() => new Mocker().createInstance(Listener, { inject })).toThrow("Bus.ofType('paid')");
});

test('a failure shows both objects in full', () => {
  const { orders, o } = arrange(reflectionProvider);
  const deep = (leaf: string) => ({ a: { b: { c: { d: { e: [leaf] } } } } });
  o.send(deep('actual'));
  const { message } = fails('VERIFICATION_FAILED', () =>
    orders.verify((x) => x.send(deep('wanted'))),
  );
  expect(message).toMatch(/e: \[\s*'wanted'\s*\][^]*e: \[\s*'actual'\s*\]/);
  expect(message).not.toMatch(/\[(object )?Object\]/);
});
