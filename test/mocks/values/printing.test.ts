import { Arg } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose, outcomes } from '../outcomes.js';

function printed(...args: unknown[]): string {
  const { mocker, mock } = loose();
  mock.setup((x) => x.f(...args));
  return mocker.snapshot().toJSON().mocks[0].setups[0].expression.slice('api.f'.length);
}

function difference(wanted: unknown, got: unknown): string {
  const { mock, api } = loose();
  api.f(got);
  const { message } = errorOf(() => mock.verify((x) => x.f(wanted)));
  return message.slice(message.lastIndexOf('argument 0'));
}

const nested = (depth: number): unknown => (depth === 0 ? 1 : [nested(depth - 1)]);
const fail = () => {
  throw new Error('no');
};

class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  get negated() {
    return new Money(-this.#cents);
  }
  get name() {
    return 'EUR';
  }
  get broken() {
    return fail();
  }
  add() {}
}

test('each kind of value is printed as a reader would write it', () => {
  const cyclic: Record<string, unknown> = {};
  cyclic.self = cyclic;
  const twice = { a: 1 };
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(
    outcomes({
      empty: () => printed({}, [], new Map(), new Set()),
      collections: () => printed(new Set([1, 'a']), new Map([[{ a: 1 }, [2]]])),
      entries: () => printed(new URLSearchParams('a=1&b=2'), new Headers({ a: 'b' })),
      dates: () => printed(new Date(0), new Date(NaN), new URL('file:///a')),
      leaves: () => printed(/a/g, Object(1), new Uint8Array(2), null, 1n),
      opaque: () => printed(Promise.resolve(), new WeakMap(), new Blob([])),
      keys: () => printed({ 'a-b': 1, '1a': 2, $_a1: 3, [Symbol('s')]: 4 }),
      errors: () => printed(new RangeError('a'), new Error('b', { cause: 1 })),
      'error fields': () => printed(Object.assign(new Error('a'), { code: 1, cause: 2 })),
      'private state': () => printed(new Money(5)),
      anonymous: () => printed(new (class {})(), Object.create(null)),
      cyclic: () => printed(cyclic, twice, twice),
      unreadable: () =>
        printed([proxy], Object.defineProperty({}, 'a', { get: fail, enumerable: true })),
      mock: () => printed(loose().api, loose().api.child),
      matchers: () => printed(Arg.any(), Arg.notNull(), Arg.same(1), Arg.partial({ a: 1 })),
      captor: () => printed(Arg.captor().capture(), Arg.is(Array.isArray)),
      runner: () => printed(expect.any(Number), expect.anything(), expect.stringContaining('a')),
      'own matcher': () => printed({ asymmetricMatch: () => true, toString: () => 'Even' }),
      'no matcher': () => printed({ asymmetricMatch: 1 }),
    }),
  ).toMatchInlineSnapshot(`
    "empty: ({}, [], Map {}, Set {})
    collections: (Set { 1, 'a' }, Map { { a: 1 } => [2] })
    entries: (URLSearchParams { 'a' => '1', 'b' => '2' }, Headers { 'a' => 'b' })
    dates: (Date(1970-01-01T00:00:00.000Z), Date(Invalid Date), URL(file:///a))
    leaves: (/a/g, [Number: 1], Uint8Array(2) [ 0, 0 ], null, 1n)
    opaque: ([Promise], [WeakMap], [Blob])
    keys: ({ 'a-b': 1, '1a': 2, $_a1: 3, Symbol(s): 4 })
    errors: (RangeError('a'), Error('b') { cause: 1 })
    error fields: (Error('a') { code: 1, cause: 2 })
    private state: (Money { cents: 5, name: 'EUR' })
    anonymous: (Object {}, {})
    cyclic: ({ self: [Circular] }, { a: 1 }, { a: 1 })
    unreadable: ([[unreadable]], { a: [getter that throws] })
    mock: ([mock api], [mock api.child])
    matchers: (Arg.any(), Arg.notNull(), Arg.same(1), Arg.partial({ a: 1 }))
    captor: (captor.capture(), Arg.is(function isArray() { [native code] }))
    runner: (Any<Number>, Anything, StringContaining('a'))
    own matcher: (Even())
    no matcher: ({ asymmetricMatch: 1 })"
  `);
});

test('a list breaks into lines beyond 80 characters', () => {
  expect(printed(['a'.repeat(73), 1])).toBe(`(['${'a'.repeat(73)}', 1])`);
  expect(printed(['a'.repeat(74), 1])).toBe(`([\n  '${'a'.repeat(74)}',\n  1\n])`);
  expect(printed('a'.repeat(80), 1)).toBe(`(\n  '${'a'.repeat(80)}',\n  1\n)`);
  expect(printed(new Uint8Array(60))).not.toContain('\n');
});

test('a large value is cut, and says how much is missing', () => {
  const numbers = Array.from({ length: 900 }, (_, i) => 1000 + i);
  const tail = (value: unknown) => printed(value).replaceAll(/\s+/g, ' ').slice(-40);
  expect(
    outcomes({
      array: () => tail(numbers),
      set: () => tail(new Set(numbers)),
      map: () => tail(new Map(numbers.map((n) => [n, n]))),
      query: () => tail(new URLSearchParams(numbers.map((n) => [`${n}`, '']))),
      fields: () => tail(Object.fromEntries(numbers.map((n) => [`key${n}`, n]))),
      string: () => tail('a'.repeat(5000)),
      pattern: () => printed(new RegExp('a'.repeat(5000))).length,
      deep: () => printed(nested(21)),
      'not too deep': () => printed(nested(20)),
    }),
  ).toMatchInlineSnapshot(`
    "array:  1496, 1497, 1498, 1499, ... 400 more ])
    set:  1496, 1497, 1498, 1499, ... 400 more })
    map: 1 => 1331, 1332 => 1332, ... 567 more })
    query: 30' => '', '1331' => '', ... 568 more })
    fields: 65: 1265, key1266: 1266, ... 633 more })
    string: aaaaaaaaaaaaaa'... 1082 more characters)
    pattern: 3997
    deep: ([[[[[[[[[[[[[[[[[[[[...]]]]]]]]]]]]]]]]]]]])
    not too deep: ([[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]])"
  `);
});

test('a difference names its place and what is wrong there', () => {
  const long = (at: number, end: string) => `${'a'.repeat(at)}${end}`;
  const brief = (text: string) => text.replaceAll(/a{10,}/g, (run) => `a*${run.length}`);
  const A = class Same {
    id = 1;
  };
  const B = class Same {
    id = 1;
  };
  expect(
    outcomes({
      path: () =>
        difference(
          { a: [{ 'b-1': { '1x': { x1: 1 } } }] },
          { a: [{ 'b-1': { '1x': { x1: 2 } } }] },
        ),
      index: () => difference({ 12: 1 }, { 12: 2 }),
      symbol: () => difference({ [Symbol.for('s')]: 1 }, {}),
      extra: () => difference({ a: 1 }, { a: 1, b: 2 }),
      partial: () => difference(Arg.partial({ a: 1 }), {}),
      length: () => difference([1], [1, 2]),
      'array and text': () => difference([1], 'ab'),
      'text and array': () => difference('ab', [1]),
      'text and number': () => difference('1', 1),
      null: () => difference(null, {}),
      'near the start': () => brief(difference(long(100, 'x'), long(100, 'y'))),
      'far in': () => brief(difference(long(101, 'x'), long(101, 'y'))),
      prefix: () => brief(difference(long(150, ''), long(150, 'y'))),
      'long text and array': () => brief(difference(long(150, ''), long(150, '').split('a', 1))),
      'far in a set': () => brief(difference(new Set([long(300, 'x')]), new Set([long(300, 'y')]))),
      'near in a set': () =>
        brief(difference(new Set([long(173, 'x')]), new Set([long(173, 'y')]))),
      same: () => difference(Arg.same({ a: 1 }), { a: 1 }),
      'not same': () => difference(Arg.same({ a: 1 }), { a: 2 }),
      symbols: () => difference(Symbol('a'), Symbol('a')),
      promises: () => difference(Promise.resolve(), Promise.resolve()),
      classes: () => difference(new A(), new B()),
      hidden: () => difference(new Money(1), new Money(2)),
      cause: () =>
        difference(
          new Error('a', { cause: new Error('b') }),
          new Error('a', { cause: new Error('c') }),
        ),
    }),
  ).toMatchInlineSnapshot(`
    "path: argument 0 differs at .a[0]['b-1']['1x'].x1: wanted 1, got 2
    index: argument 0 differs at [12]: wanted 1, got 2
    symbol: argument 0 lacks [Symbol(s)]: wanted 1
    extra: argument 0 has an extra .b: 2
    partial: argument 0 lacks .a: wanted 1
    length: argument 0 differs: wanted [1], got [1, 2] (2 items, not 1)
    array and text: argument 0 differs: wanted [1], got 'ab'
    text and array: argument 0 differs: wanted 'ab', got [1]
    text and number: argument 0 differs: wanted '1', got 1
    null: argument 0 differs: wanted null, got {}
    near the start: argument 0 differs: wanted 'a*100x', got 'a*100y'
    far in: argument 0 differs from character 101 on: wanted 'x', got 'y'
    prefix: argument 0 differs from character 150 on: wanted '', got 'y'
    long text and array: argument 0 differs: wanted 'a*150', got ['']
    far in a set: argument 0 differs: wanted ...a*20x' }, got ...a*20y' }
    near in a set: argument 0 differs: wanted Set { 'a*173x' }, got Set { 'a*173y' }
    same: argument 0 differs: wanted Arg.same({ a: 1 }), got { a: 1 } (they print alike, but only the very same one matches)
    not same: argument 0 differs: wanted Arg.same({ a: 1 }), got { a: 2 }
    symbols: argument 0 differs: wanted Symbol(a), got Symbol(a) (they print alike, but only the very same one matches)
    promises: argument 0 differs: wanted [Promise], got [Promise] (Promise has hidden state: say how it compares with addEquality(), or match it with Arg.partial(), Arg.is() or Arg.same())
    classes: argument 0 differs: wanted Same { id: 1 }, got Same { id: 1 } (they print alike, but differ in class or in what is not shown)
    hidden: argument 0 differs at .cents: wanted 1, got 2
    cause: argument 0 differs at .cause.message: wanted 'b', got 'c'"
  `);
});
