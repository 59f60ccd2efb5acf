import { runInNewContext } from 'node:vm';
import { Arg, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose, outcomes } from '../outcomes.js';

function matches(wanted: unknown, got: unknown): boolean {
  const { mock, api } = loose();
  mock.setup((x) => x.f(wanted)).returns(true);
  return api.f(got) === true;
}

/** The argument as the mock remembers it, after the caller has changed it. */
function remembered<T>(value: T, change: (value: T) => unknown): T {
  const { mock, api } = loose();
  api.f(value);
  change(value);
  return mock.calls[0].args[0] as T;
}

const range = (length: number) => Array.from({ length }, (_, i) => i);
const chain = (depth: number) => range(depth).reduce<object>((next) => ({ next }), {});
const form = (value: string) => {
  const data = new FormData();
  data.append('a', value);
  return data;
};
function ring(size: number) {
  const nodes = range(size).map((id) => ({ id, next: {} }));
  nodes.forEach((node, i) => (node.next = nodes[(i + 1) % size]));
  return nodes[0];
}
class Point {
  constructor(public x: unknown) {}
}
class Secret {
  #value: unknown;
  constructor(value: unknown) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
  set value(value) {
    this.#value = value;
  }
}
class Sealed {
  #value = 1;
  read() {
    return this.#value;
  }
}
class Empty {}
class Tagged {
  id = 1;
  get [Symbol.toStringTag]() {
    return 'Tagged';
  }
}

test.each<[string, (n: number) => unknown]>([
  ['a URL', (n) => new URL(`file:///${n}`)],
  ['a query', (n) => new URLSearchParams({ a: `${n}` })],
  ['headers', (n) => new Headers({ a: `${n}` })],
  ['a form', (n) => form(`${n}`)],
  ['a pattern', (n) => new RegExp(`${n}`)],
  ['a boxed number', (n) => Object(n)],
  ['an ArrayBuffer', (n) => Uint8Array.of(n).buffer],
  ['a DataView', (n) => new DataView(Uint8Array.of(9, n).buffer, 1)],
  ['an error name', (n) => Object.defineProperty(new Error('a'), 'name', { value: `${n}` })],
  ['an aggregate error', (n) => new AggregateError([n])],
  ['a DOMException', (n) => new DOMException(`${n}`)],
  ['private state', (n) => new Secret({ n })],
  ['private state beneath a subclass', (n) => new (Sub as typeof Secret)(n)],
  ['a tagged instance', (n) => Object.assign(new Tagged(), { id: n })],
  ['a map key', (n) => new Map([[{ n }, 1]])],
  ['a map value', (n) => new Map([[1, { n }]])],
  ['a field of a map', (n) => Object.assign(new Map(), { n })],
  ['a set size', (n) => new Set(range(n))],
  ['a symbol key', (n) => ({ [Symbol.for('n')]: n })],
  ['a long ring', (n) => ring(70 + n)],
  ['the end of a wide list', (n) => [...range(80).map(() => ({})), { n }]],
])('%s is compared by content', (_, make) => {
  expect(matches(make(1), make(1))).toBe(true);
  expect(matches(make(1), make(2))).toBe(false);
  expect(matches(make(2), make(1))).toBe(false);
});
class Sub extends Secret {}

test.each<[string, () => unknown]>([
  ['a Blob', () => Object.assign(new Blob([]), { id: 1 })],
  ['a File', () => Object.assign(new File([], 'a'), { id: 1 })],
  ['a Request', () => Object.assign(new Request('file:///a'), { id: 1 })],
  ['a Response', () => Object.assign(new Response(), { id: 1 })],
  ['a promise', () => Object.assign(Promise.resolve(), { id: 1 })],
  ['a WeakMap', () => new WeakMap()],
  ['private state without getters', () => new Sealed()],
])('%s matches only itself', (_, make) => {
  const value = make();
  expect(matches(value, value)).toBe(true);
  expect(matches(value, make())).toBe(false);
});

const foreign = runInNewContext('({ list: [1], plain: { a: 1 }, error: new Error("a") })');
const hidden = (value: number) => Object.defineProperty({}, Symbol.for('n'), { value });
const shared = { a: 1 };

test.each<[string, unknown, unknown, boolean]>([
  ['values of another realm', { list: [1], plain: { a: 1 }, error: new Error('a') }, foreign, true],
  ['values wanted from another realm', foreign.plain, { a: 1 }, true],
  ['no prototype', Object.assign(Object.create(null), { a: 1 }), { a: 1 }, true],
  ['hidden symbols', hidden(1), hidden(2), false],
  ['a literal for an object with a hidden symbol', {}, hidden(2), true],
  ['empty instances', new Empty(), new Empty(), true],
  ['a literal for an instance', { x: 1 }, new Point(1), true],
  ['an empty literal for an empty instance', {}, new Empty(), false],
  ['a literal for an array', { 0: 1 }, [1], false],
  ['an instance for a literal', new Point(1), { x: 1 }, false],
  ['kinds of bytes', Uint8Array.of(1), Int8Array.of(1), false],
  [
    'local errors of one name',
    new (class Own extends Error {})(),
    new (class Own extends Error {})(),
    false,
  ],
  ['a literal for a function', {}, () => 1, false],
  ['a subset of a function', Arg.partial({ length: 0 }), () => 1, true],
  ['a subset of text', Arg.partial({ length: 1 }), 'a', false],
  ['a subset of null', Arg.partial({}), null, false],
  ['a subset with undefined', Arg.partial({ a: undefined }), {}, true],
  ['a subset with a matcher for what is absent', Arg.partial({ a: Arg.any() }), {}, false],
  ['a subset by a getter', Arg.partial({ value: 1 }), new Secret(1), true],
  ['a subset in an array', Arg.partial([{ a: 1 }]), [{ a: 1, b: 2 }], true],
  ['a subset in a set', Arg.partial(new Set([{ a: 1 }])), new Set([{ a: 1, b: 2 }]), false],
  [
    'a subset in a map',
    Arg.partial(new Map([[1, { a: 1 }]])),
    new Map([[1, { a: 1, b: 2 }]]),
    false,
  ],
  [
    'a subset in a cause',
    Arg.partial(new Error('', { cause: {} })),
    new Error('', { cause: { a: 1 } }),
    false,
  ],
  ['a set that needs a swap', new Set([Arg.any(), { a: 1 }]), new Set([{ a: 1 }, 2]), true],
  [
    'a set with no swap left',
    new Set([Arg.any(), { a: 1 }, { a: 1 }]),
    new Set([{ a: 1 }, 2, 3]),
    false,
  ],
  ['a set member used once', new Set([1, Arg.same(1)]), new Set([1, 2]), false],
  ['a set with null', new Set([null]), new Set([1]), false],
  [
    'a failed pair that comes again',
    [range(70).map(() => ({})), new Set([shared, Arg.any()]), shared],
    ((b) => [range(70).map(() => ({})), new Set([b, { a: 1 }]), b])({ a: 2 }),
    false,
  ],
  ['1,000 levels', chain(1000), chain(1000), true],
])('matching: %s', (_, wanted, got, expected) => {
  expect(matches(wanted, got)).toBe(expected);
});

test('a captor in a set keeps only the member that it was paired with', () => {
  const { mock, api } = loose();
  const [before, inside] = [Arg.captor(), Arg.captor()];
  api.f(0, new Set([{ id: 1 }, { id: 2 }]));
  mock.verify((x) => x.f(before.capture(), new Set([{ id: inside.capture() }, { id: 1 }])));
  expect([before.values, inside.values]).toEqual([[0], [2]]);
});

test('a captor orders its values by call, and works in expect()', () => {
  const { mock, api } = loose();
  const captor = Arg.captor();
  api.f(1);
  api.g(2);
  expect('a').toEqual(captor.capture());
  expect('b').toEqual(captor.capture());
  expect({ a: 'c', b: 1 }).not.toEqual(Arg.partial({ a: captor.capture(), b: 2 }));
  mock.verify((x) => x.g(captor.capture()));
  mock.verify((x) => x.f(captor.capture()));
  expect(captor.values).toEqual([1, 2, 'a', 'b']);
});

test.each<[string, () => any, (value: any) => unknown]>([
  ['a map', () => new Map([[{ k: 1 }, { v: 1 }]]), (map) => ([...map][0][1].v = 2)],
  ['a map key', () => new Map([[{ k: 1 }, 1]]), (map) => ([...map][0][0].k = 2)],
  ['a set', () => new Set([{ v: 1 }]), (set) => ([...set][0].v = 2)],
  ['a date', () => new Date(5), (date) => date.setTime(6)],
  ['a Buffer', () => Buffer.from([1]), (bytes) => bytes.fill(2)],
  ['an ArrayBuffer', () => Uint8Array.of(1).buffer, (bytes) => new Uint8Array(bytes).fill(2)],
  ['a DataView', () => new DataView(Uint8Array.of(1).buffer), (view) => view.setUint8(0, 2)],
  ['a URL', () => new URL('file:///a'), (url) => (url.pathname = 'b')],
  ['a query', () => new URLSearchParams('a=1'), (query) => query.set('a', '2')],
  ['an error', () => new Error('a', { cause: { v: 1 } }), (error) => (error.cause.v = 2)],
  ['an instance', () => new Point({ v: 1 }), (point) => (point.x.v = 2)],
  ['private state', () => new Secret(1), (secret) => (secret.value = 2)],
  ['a ring', () => ring(30), (node) => (node.next.id = -1)],
])('%s is verified as it was at the call', (_, make, change) => {
  const { mock, api } = loose();
  const value = make();
  api.f(value);
  expect(mock.calls[0].args[0]).toBe(value);
  change(value);
  mock.verify((x) => x.f(make()), Times.once);
  mock.verify((x) => x.f(Arg.same(value)), Times.once);
  const changed = make();
  change(changed);
  expect(errorOf(() => mock.verify((x) => x.f(changed))).message).toContain('it has changed since');
});

test('shared parts stay shared', () => {
  const items = range(20).map((id) => ({ id }));
  const list = remembered([...items, items[0], items[19]], (all) => all.pop());
  expect(list[20]).toBe(list[0]);
  expect(list[21]).toBe(list[19]);
});

test('what cannot be compared says why, and keeps the cause', () => {
  const cause = new Error('closed');
  const fail = (): never => {
    throw cause;
  };
  const unreadable = Object.defineProperty({}, 'a', { get: fail, enumerable: true });
  expect(errorOf(() => matches(unreadable, { a: 1 })).cause).toBe(cause);
  expect(errorOf(() => matches(Arg.is(fail), 1)).cause).toBe(cause);
  expect(
    outcomes({
      getter: () => matches(unreadable, { a: 1 }),
      depth: () => matches(chain(1001), chain(1001)),
      predicate: () => matches(Arg.is(fail), 1),
      async: () => matches(Arg.is((async () => fail()) as never), 1),
      is: () => Arg.is(1 as never),
      partial: () => Arg.partial(1),
      'partial of null': () => Arg.partial(null),
      captor: () => Arg.captor().last,
    }),
  ).toMatchInlineSnapshot(`
    "getter: [CANNOT_COMPARE] An argument cannot be compared: reading it threw: closed
    Match it with Arg.same() or Arg.is().
    depth: [CANNOT_COMPARE] An argument cannot be compared: it is nested more than 1000 levels deep.
    Match it with Arg.same() or Arg.is().
    predicate: [MATCHER_FAILED] The predicate of Arg.is() threw: closed
    It sees this argument of every call to the member, so it must accept them all.
    async: [MATCHER_FAILED] The predicate of Arg.is() returned a promise, which would match anything. Make it synchronous.
    is: [INVALID_ARGUMENT] Arg.is() takes a predicate, as in Arg.is((n) => n > 0).
    partial: [INVALID_ARGUMENT] Arg.partial() takes an object, as in Arg.partial({ id: 1 }).
    partial of null: [INVALID_ARGUMENT] Arg.partial() takes an object, as in Arg.partial({ id: 1 }).
    captor: [NOTHING_CAPTURED] The captor holds no value. Pass captor.capture() to a setup or verification that a call matches."
  `);
});
