import { Fixture } from 'mockwire/fixtures';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../container/failure.js';

enum Colour {
  Red = 'red',
  Green = 'green',
  Blue = 'blue',
}
enum Level {
  Low = 10,
  High = 20,
}
type UserId = string & { readonly brand: 'UserId' };
type Cents = number & { readonly brand: 'Cents' };
type Payment = { kind: 'card'; last4: string } | { kind: 'cash'; change: number };
interface Page<T> {
  items: T[];
  total: number;
}
interface Tree {
  label: string;
  children: Tree[];
}
interface Link {
  next: Link | null;
}
interface Employee {
  boss?: Employee;
}
type Expression = { op: 'add'; left: Expression; right: Expression } | { op: 'number'; n: number };
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

const text = expect.any(String);
const number = expect.any(Number);
const distinct = <T>(values: T[]) => [...new Set(values)].toSorted((a, b) => (a < b ? -1 : 1));

describe.each(['sequence', 'random', 'realistic'] as const)('under the %s fill', (fill) => {
  const fixture = new Fixture({ fill });

  test('primitives', () => {
    expect(
      fixture.create<{ a: string; b: number; c: boolean; d: bigint; e: symbol; f: null }>(),
    ).toEqual({
      a: text,
      b: number,
      c: expect.any(Boolean),
      d: expect.any(BigInt),
      e: expect.any(Symbol),
      f: null,
    });
    expect(fixture.create<string>()).toEqual(text);
    expect(distinct(fixture.createMany<boolean>(50))).toEqual([false, true]);
  });

  test('literals', () => {
    expect(fixture.create<['a', -1, true, 12n]>()).toEqual(['a', -1, true, 12n]);
  });

  test('each member of a union turns up', () => {
    expect(distinct(fixture.createMany<'a' | 'b' | 'c'>(60))).toEqual(['a', 'b', 'c']);
    const kinds = fixture.createMany<string | number>(60).map((value) => typeof value);
    expect(distinct(kinds)).toEqual(['number', 'string']);
  });

  test('neighbouring members of one union type each vary', () => {
    const pairs = fixture.createMany<{ a: boolean; b: boolean; c: Level; d: Level }>(60);
    for (const key of ['a', 'b', 'c', 'd'] as const)
      expect(distinct(pairs.map((pair) => pair[key]))).toHaveLength(2);
  });

  test('a discriminated union never mixes its branches', () => {
    const payments = fixture.createMany<Payment>(40);
    expect(distinct(payments.map((payment) => Object.keys(payment).join()))).toEqual([
      'kind,change',
      'kind,last4',
    ]);
    for (const payment of payments) expect('last4' in payment).toBe(payment.kind === 'card');
  });

  test('an override picks the branch', () => {
    for (const payment of fixture.createMany<Payment>(10, { kind: 'cash' }))
      expect(payment).toEqual({ kind: 'cash', change: number });
    for (const payment of fixture.createMany<Payment>(10, { last4: '4242' }))
      expect(payment).toEqual({ kind: 'card', last4: '4242' });
  });

  test('enums, whole and with members excluded', () => {
    expect(distinct(fixture.createMany<Level>(40))).toEqual([10, 20]);
    expect(distinct(fixture.createMany<Exclude<Colour, Colour.Red>>(40))).toEqual([
      'blue',
      'green',
    ]);
  });

  test('tuples', () => {
    expect(fixture.create<[string, number]>()).toEqual([text, number]);
    expect(fixture.create<[]>()).toEqual([]);
    const [head, ...rest] = fixture.create<[string, ...number[]]>();
    expect(head).toEqual(text);
    expect(distinct(rest.map((item) => typeof item))).toEqual(['number']);
  });

  test('records', () => {
    expect(Object.values(fixture.create<Record<string, number>>())).toEqual([
      number,
      number,
      number,
    ]);
    expect(fixture.create<Record<Colour, number>>()).toEqual({
      red: number,
      green: number,
      blue: number,
    });
    expect(Object.keys(fixture.create<Record<number, string>>()).join()).toMatch(/^\d+,\d+,\d+$/);
  });

  test('Map, Set and Date', () => {
    const made = fixture.create<{ map: Map<string, Date>; set: ReadonlySet<number>; at: Date }>();
    expect([...made.map]).toEqual(Array.from({ length: 3 }, () => [text, expect.any(Date)]));
    expect([...made.set]).toEqual([number, number, number]);
    expect(made.at.getTime()).toBeGreaterThan(0);
  });

  test('a Set of a small type holds what there is', () => {
    expect([...fixture.create<Set<'only'>>()]).toEqual(['only']);
  });

  test('other platform values are real', async () => {
    const made = fixture.create<{
      url: URL;
      bytes: Uint8Array;
      buffer: Buffer;
      error: Error;
      pattern: RegExp;
      signal: AbortSignal;
      later: Promise<number>;
      each: Iterable<number>;
      stream: AsyncIterable<number>;
    }>();
    expect(made).toMatchObject({
      url: expect.any(URL),
      bytes: expect.any(Uint8Array),
      buffer: expect.any(Buffer),
      error: expect.any(Error),
      pattern: expect.any(RegExp),
      signal: expect.any(AbortSignal),
    });
    expect(await made.later).toEqual(number);
    expect([...made.each]).toEqual([number, number, number]);
    const streamed = [];
    for await (const item of made.stream) streamed.push(item);
    expect(streamed).toEqual([number, number, number]);
  });

  test('template literals', () => {
    for (const value of fixture.createMany<`${'eu' | 'us'}-${number}/${string}`>(20))
      expect(value).toMatch(/^(eu|us)-\d+(\.\d+)?\/.+$/);
    expect(fixture.create<`#${bigint}`>()).toMatch(/^#\d+$/);
  });

  test('branded types', () => {
    expect(fixture.create<{ user: UserId; price: Cents }>()).toEqual({ user: text, price: number });
  });

  test('generics, intersections and mapped types', () => {
    expect(fixture.create<Pick<Page<Level>, 'total'> & { tag: 'x' }>()).toEqual({
      total: number,
      tag: 'x',
    });
    expect(fixture.create<Page<'x'>>().items).toEqual(['x', 'x', 'x']);
  });

  test('optional and nullable members have values', () => {
    for (const made of fixture.createMany<{ a?: string; b: number | null }>(20))
      expect(made).toEqual({ a: text, b: number });
  });

  test('ids are unique, across calls and levels', () => {
    type Row = { id: number; child: { id: number }; userId: UserId };
    const rows = [...fixture.createMany<Row>(2000), ...fixture.createMany<Row>(2000)];
    expect(new Set(rows.flatMap((row) => [row.id, row.child.id])).size).toBe(8000);
    expect(new Set(rows.map((row) => row.userId)).size).toBe(4000);
  });

  test('recursion ends at an empty list, null, an absent member or a leaf', () => {
    const height = (tree: Tree): number => 1 + Math.max(0, ...tree.children.map(height));
    expect(height(fixture.create<Tree>())).toBeLessThan(6);
    expect(JSON.stringify(fixture.create<Link>())).toMatch(/^(\{"next":)+null\}+$/);
    expect(JSON.stringify(fixture.create<Employee>())).toMatch(/^(\{"boss":)*\{\}+$/);
    const sum = (e: Expression): number => (e.op === 'add' ? sum(e.left) + sum(e.right) : e.n);
    for (const each of fixture.createMany<Expression>(20)) expect(sum(each)).not.toBeNaN();
    const documents = fixture.createMany<Json>(20);
    expect(JSON.parse(JSON.stringify(documents))).toEqual(documents);
  });
});

describe('an impossible type', () => {
  interface Egg {
    hen: { egg: Egg };
  }
  type Fork = { a: Fork; b: Fork } | { c: Fork; d: Fork } | { e: Fork; f: Fork };

  test('names the path to never', () => {
    const error = errorOf(() => new Fixture().create<{ outer: { inner: never } }>());
    expect(error.code).toBe('FIXTURE_IMPOSSIBLE');
    expect(error.message).toContain('outer.inner');
  });

  test('names the path round a cycle with no way out', () => {
    const error = errorOf(() => new Fixture().create<Egg>());
    expect(error.code).toBe('FIXTURE_IMPOSSIBLE');
    expect(error.message).toContain('Egg.hen.egg');
  });

  test('fails quickly when every branch is a cycle', () => {
    const start = performance.now();
    expect(errorOf(() => new Fixture({ depth: 20 }).create<Fork>()).code).toBe(
      'FIXTURE_IMPOSSIBLE',
    );
    expect(performance.now() - start).toBeLessThan(1000);
  });

  test('is left out where the type allows that', () => {
    expect(new Fixture().create<{ a?: never; b: never[]; c: Record<string, never> }>()).toEqual({
      b: [],
      c: {},
    });
  });
});
