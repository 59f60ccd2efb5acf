import { Arg, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose } from '../outcomes.js';

const range = (length: number) => Array.from({ length }, (_, i) => i);
const text = (length: number) => 'a'.repeat(length);
const nested = (depth: number) => range(depth).reduce<unknown>((inner) => [inner], 1);

function failureOf(wanted: unknown, got: unknown): any {
  const { mock, api } = loose();
  api.f(got);
  return errorOf(() => mock.verify((x) => x.f(wanted)));
}

test.each<[string, number, (size: number) => unknown]>([
  ['a string', 30_000, text],
  ['a symbol', 30_000, (n) => Symbol(text(n))],
  ['a key', 30_000, (n) => ({ [text(n)]: 1 })],
  ['a field', 30_000, (n) => ({ a: 1, b: text(n) })],
  ['a function name', 30_000, (n) => ({ [text(n)]() {} })[text(n)]],
  ['a class name', 30_000, (n) => Object.create({ constructor: { name: text(n) } })],
  ['a URL', 30_000, (n) => new URL(`file:///${text(n)}`)],
  ['an error', 15_000, (n) => new Error('a', { cause: text(n) })],
  ['a query', 30_000, (n) => new URLSearchParams({ a: text(n) })],
  ['bytes', 1500, (n) => new Uint8Array(n)],
  ['an array', 1500, range],
  ['a sparse array', 1500, (n) => Object.assign([], { length: n })],
  ['a set', 1500, (n) => new Set(range(n))],
  ['a map', 30_000, (n) => new Map([[1, text(n)]])],
  ['nesting', 19, nested],
])(
  '%s goes to the diff as it is up to a size of %d, and as text at twice that',
  (_, size, make) => {
    const [small, large] = [make(size), make(2 * size)];
    expect(failureOf(small, 1).expected[0] === small).toBe(true);
    expect(failureOf(large, 1)).toMatchObject({ actual: '[1]', expected: expect.any(String) });
  },
);

test('cycles, mocks and boxed values go to the diff as they are, and unreadable ones as text', () => {
  const cyclic = { list: [null, Object('a'), loose().api, () => 1], self: {} };
  cyclic.self = cyclic;
  expect(failureOf(1, cyclic).actual[0]).toBe(cyclic);
  expect(failureOf(1, nested(20)).actual).toBeTypeOf('string');
  const unreadable = {
    get a() {
      throw new Error('closed');
    },
  };
  expect(failureOf(1, unreadable).actual).toBe('[{ a: [getter that throws] }]');
});

test('a long chain is shown by its end', () => {
  const { mock, api } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  const walk = (start: any, links: number) => range(links).reduce((node) => node.a, start);
  expect(String(walk(api, 40))).toBe(`[mock api${'.a'.repeat(40)}]`);
  expect(String(walk(api, 41))).toBe(`[mock api...${'.a'.repeat(40)}]`);
  expect(String(api[text(996)])).toBe(`[mock api.${text(996)}]`);
  expect(String(api[text(997)])).toBe(`[mock api.${text(996)}...]`);

  walk(api, 39)();
  walk(api, 40)();
  range(6).reduce((node) => node(text(3000)), api);
  const calls = (errorOf(() => mock.verifyNoOtherCalls()) as any).actual;
  expect(calls.slice(0, 2)).toEqual([`api${'.a'.repeat(39)}()`, `api...${'.a'.repeat(39)}()`]);
  expect(calls.at(-1)).toBe(`api...${`('${text(3000)}')`.repeat(4)}`);
});

test('the differences along a chain are limited', () => {
  const { mock, api } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  const walk = (start: any, arg: number) => range(9).reduce((node) => node.f(arg), start);
  walk(api, 1);
  const { message } = errorOf(() => mock.verify((x) => walk(x, 2)));
  expect(message.match(/differs/g)).toHaveLength(6);
});

test('the error of a predicate or getter is quoted in part', () => {
  const fail = () => {
    throw new Error(text(9000));
  };
  const getter = Object.defineProperty({}, 'a', { get: fail, enumerable: true });
  for (const error of [failureOf(Arg.is(fail), 1), failureOf(getter, { a: 1 })]) {
    expect(/a{10,}/.exec(error.message)?.[0]).toHaveLength(4000);
  }
});

test('a changed error keeps its stack and its own fields', () => {
  const { mock, api } = loose();
  const error = Object.assign(new RangeError('before'), { code: 1 });
  Object.defineProperty(error, '__proto__', { value: 2, enumerable: true });
  api.f(error);
  error.message = 'after';
  const kept = mock.calls[0].args[0] as Error;
  expect(kept).toBeInstanceOf(RangeError);
  expect([kept.message, kept.stack]).toEqual(['before', error.stack]);
  expect(Object.fromEntries(Object.entries(kept))).toEqual(JSON.parse('{"code":1,"__proto__":2}'));
  expect('cause' in kept).toBe(false);
});

test('arguments that cannot be read or compared do not break a call', () => {
  const { mock, api } = loose({ behavior: { unconfiguredReturns: 'mock' } });
  const revoked = () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  };
  expect(api.f(revoked()) === api.f(revoked())).toBe(false);
  const cyclic = { self: {} };
  cyclic.self = cyclic;
  expect(api.f(cyclic)).toBe(api.f(cyclic));
  mock.verify((x) => x.f(Arg.any()), Times.exactly(4));
});
