import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { codeOf } from './outcome.js';

class Box {
  constructor(public content: unknown) {}
}

const TAG = Symbol('tag');
const small = fc.nat(1);
/** A recipe, so that one value can be built twice with no part in common. */
type Make = () => unknown;

// Few choices, so that near misses are common. What the reference lists as a difference is left out.
const { value } = fc.letrec<{ value: Make }>((tie) => {
  const items = fc.array(tie('value'), { maxLength: 3 });
  const key = fc.constantFrom<PropertyKey>('a', 'b', '0', '__proto__', 'constructor', TAG);
  const all = (makers: Make[]) => makers.map((make) => make());
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc
        .constantFrom<unknown>(0, -0, 1, NaN, '', '1', 1n, true, null, undefined, TAG, Box)
        .map((v) => () => v),
      fc
        .tuple(
          small,
          fc.constantFrom<(n: number) => unknown>(
            (n) => new Date(n),
            (n) => new RegExp('a', n ? 'g' : ''),
            (n) => Object(n),
            (n) => Object(String(n)),
            (n) => Uint8Array.of(n),
            (n) => Int8Array.of(n),
            (n) => Float64Array.of(n ? 0 : -0),
            (n) => Buffer.of(n),
            (n) => Uint8Array.of(n).buffer,
            (n) => new DataView(Uint8Array.of(9, n).buffer, 1),
            (n) => new (n ? TypeError : Error)('a'),
            (n) => new Error(String(n)),
            (n) => Object.assign([], { length: 2, [n]: undefined }),
          ),
        )
        .map(
          ([n, make]) =>
            () =>
              make(n),
        ),
      items.map((makers) => () => all(makers)),
      items.map((makers) => () => new Set(all(makers))),
      items.map((makers) => () => new Set(all(makers).toReversed())),
      tie('value').map((make) => () => new Box(make())),
      fc
        .tuple(
          key,
          tie('value'),
          fc.constantFrom<() => object>(
            () => [],
            () => new Map(),
            () => new Date(0),
          ),
        )
        .filter(([name]) => name !== 'constructor')
        .map(
          ([name, make, host]) =>
            () =>
              Object.defineProperty(host(), name, {
                value: make(),
                enumerable: true,
                writable: true,
                configurable: true,
              }),
        ),
      fc
        .array(fc.tuple(tie('value'), tie('value')), { maxLength: 2 })
        .map((pairs) => () => new Map(pairs.map(([k, v]) => [k(), v()]))),
      fc
        .array(
          fc.tuple(
            key.filter((name) => name !== 'constructor'),
            tie('value'),
          ),
          { maxLength: 3 },
        )
        .map((pairs) => () => Object.fromEntries(pairs.map(([k, v]) => [k, v()]))),
    ),
  };
});

function partsOf(root: unknown) {
  const parts = new Set<unknown>([root]);
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    const members = part instanceof Map ? [...part].flat() : part instanceof Set ? [...part] : [];
    for (const each of [...members, ...Object.values(part), Reflect.get(part, TAG)])
      parts.add(each);
  }
  return [...parts].filter((part) => typeof part === 'object' && part !== null);
}

/** Changes one object somewhere in `root`. */
function mutate(root: unknown, choice: number) {
  const parts = partsOf(root).filter(
    (part) => !(part instanceof RegExp || part instanceof Number || part instanceof String),
  );
  const part = parts[choice % parts.length];
  const removes = choice % 3 === 0;
  if (part instanceof Date) part.setTime(part.getTime() + 1);
  else if (removes && (part instanceof Map || part instanceof Set)) part.clear();
  else if (part instanceof Map) part.set('new', choice);
  else if (part instanceof Set) part.add('new');
  else if (removes && Array.isArray(part)) part.pop();
  else if (Array.isArray(part)) part.unshift('new');
  else if (part instanceof ArrayBuffer) new Uint8Array(part).fill(7);
  else if (ArrayBuffer.isView(part)) new Uint8Array(part.buffer, part.byteOffset, 1).fill(7);
  else if (part instanceof Error) part.message += '!';
  else if (part && removes) Reflect.deleteProperty(part, 'a');
  else if (part) Reflect.set(part, 'a', 'new');
}

function called(passed: unknown) {
  const sink = new Mocker().createStandaloneMock<(value: unknown) => void>();
  sink.instance(passed);
  const matches = (wanted: unknown) => {
    const code = codeOf(() => sink.verify((f) => f(wanted), Times.once));
    expect([undefined, 'VERIFICATION_FAILED']).toContain(code);
    return code === undefined;
  };
  return { sink, matches };
}

const options = { seed: 7, numRuns: 600 };
const slow = { timeout: 60_000 };

test('a value matches its twin, and another exactly when Node finds them equal', slow, () => {
  fc.assert(
    fc.property(value, value, (a, b) => {
      const { matches } = called(a());
      expect(matches(a())).toBe(true);
      expect(matches(b())).toBe(isDeepStrictEqual(a(), b()));
    }),
    options,
  );
});

test('an argument is judged as it was at the call, whatever happens to it later', slow, () => {
  let changed = 0;
  fc.assert(
    fc.property(value, fc.array(fc.nat(99), { minLength: 1, maxLength: 3 }), (make, choices) => {
      const [passed, later] = [make(), make()];
      const { sink, matches } = called(passed);
      for (const choice of choices) for (const each of [passed, later]) mutate(each, choice);
      const same = isDeepStrictEqual(later, make());
      if (!same) changed++;

      const captor = Arg.captor();
      expect([make(), passed, captor.capture(), later].map(matches)).toEqual([
        true,
        true,
        true,
        same,
      ]);
      expect(isDeepStrictEqual([captor.last, sink.calls[0]!.args[0]], [make(), make()])).toBe(true);
      expect(Object.is(captor.last, passed)).toBe(same);
    }),
    options,
  );
  expect(changed).toBeGreaterThan(options.numRuns / 3);
});

test('the copy of an error that has changed keeps its stack', () => {
  const [error, captor] = [new Error('before'), Arg.captor<Error>()];
  const { stack } = error;
  const { matches } = called(error);
  error.message = 'after';
  matches(captor.capture());

  expect([captor.last.message, captor.last.stack]).toEqual(['before', stack]);
});

test('what was assumed of a cycle is dropped when the cycle differs', () => {
  const ring = (id: number) => {
    const head = { link: { head: {} }, id };
    head.link.head = head;
    return head;
  };
  const padding = () => Array.from({ length: 100 }, () => ({}));
  const [a, b, c, d] = [ring(1), ring(2), ring(2), ring(1)];
  const { matches } = called([padding(), new Set([c, d]), c.link]);

  expect(matches([padding(), new Set([a, b]), b.link])).toBe(true);
  expect(matches([padding(), new Set([a, b]), a.link])).toBe(false);
});

test('a pair that matched as a subset is not taken for equal', () => {
  const padding = () => Array.from({ length: 100 }, () => ({}));
  const [wanted, passed] = [{ a: 1 }, { a: 1, b: 2 }];
  const { matches } = called([padding(), passed, passed]);

  expect(matches([padding(), Arg.partial(wanted), Arg.partial(wanted)])).toBe(true);
  expect(matches([padding(), Arg.partial(wanted), wanted])).toBe(false);
});
