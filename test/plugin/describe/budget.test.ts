import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { BUDGET } from '../../../src/plugin/describe/budget.js';
import { fields, openProject } from './describer.js';

vi.setConfig({ testTimeout: 60_000 });

const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join('\n');

const prisma = `
interface Query<T> extends Promise<T> { [Symbol.toStringTag]: 'Query' }
type Result<Row, Args> = Args extends { select: infer S } ? { [K in keyof S & keyof Row]: Row[K] } : Row;
${times(
  120,
  (n) => `
  interface Row${n} { id: number; next: Row${(n + 1) % 120}[]; ${times(20, (f) => `f${f}: string;`)} }
  type Args${n} = { where?: Partial<Row${n}>; select?: { [K in keyof Row${n}]?: boolean } };
  interface Delegate${n} {
    ${times(16, (m) => `find${m}<A extends Args${n}>(args?: A): Query<Result<Row${n}, A>[]>;`)}
    first(): Query<Row${n} | null>;
  }`,
)}
export declare class Client { ${times(120, (n) => `get model${n}(): Delegate${n};`)} }`;

const main = `
import type { z } from 'zod';
import type { Client } from './prisma';
interface Grow<T> { a: Grow<T[]>; b: Grow<Set<T>>; c(): Promise<Grow<{ value: T }>> }
type Calls<T> = () => [Calls<T[]>, Calls<[T]>, Calls<Set<T>>];
type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
declare function nameless<T>(value: T): { a: ReturnType<typeof nameless<T[]>>; b: ReturnType<typeof nameless<[T]>> };
${times(8, (n) => `interface Level${n} { ${times(200, (f) => `f${f}: string;`)} next: ${n < 7 ? `Level${n + 1}[]` : 'Date'} }`)}
interface Wide { ${times(BUDGET.share + 10, (f) => `f${f}: string;`)} }
${times(5, (n) => `type Code${n} = ${times(300, (c) => `| 'c${n}-${c}'`)};`)}
${times(30, (n) => `interface Ring${n} { ${times(20, (f) => `f${f}: string;`)} code: Code${n % 5}; next: Ring${(n + 1) % 30} | null }`)}
${times(30, (n) => `interface Web${n} { code: Code${n % 5}; ${times(30, (f) => `f${f}: string; to${f}?: Web${f}[];`)} }`)}
declare const ring: Ring0, web: Web0;
declare const withElement: { element: HTMLElement; order: Level0 };
class Page { constructor(document: Document, order: Level0) {} }
declare const zodObject: z.ZodObject<{ id: z.ZodString }>, zodString: z.ZodString, client: Client;
declare const dom: Document, window: Window & typeof globalThis, deepDom: Deep<HTMLElement>;
declare const grow: Grow<string>, calls: Calls<string>, endless: ReturnType<typeof nameless<1>>;
declare const fs: typeof import('node:fs');
declare const order: Level0, wide: Wide, page: Page, warm: Level7;
`;
const files = { 'main.ts': main, 'prisma.ts': prisma };

let project: ReturnType<typeof openProject>;
beforeAll(() => {
  project = openProject(files);
  project.read('warm');
}, 60_000);
afterAll(() => project.close());

test.each('zodObject zodString client dom window deepDom grow calls endless fs'.split(' '))(
  '%s is described in under a second',
  // A second attempt starts from a cold compiler too: it only guards against a busy machine.
  { retry: 2 },
  (name) => {
    const cold = openProject(files);
    try {
      cold.read('warm');
      const { table, index, ms } = cold.tableOf(name);
      expect(table[index]).toHaveProperty('id');
      expect(table.length).toBeLessThan(BUDGET.share);
      expect(ms).toBeLessThan(1000);
    } finally {
      cold.close();
    }
  },
);

function expectWhole(order: any) {
  let level = order;
  for (let depth = 0; depth < 8; depth++) {
    expect(level.members).toHaveLength(201);
    level = fields(level).next.element ?? fields(level).next;
  }
  expect(level.platform).toBe('Date');
}

test('eight levels of 200 fields are whole', () => expectWhole(project.read('order')));

test.each(['ring', 'web'])('a %s of 30 entities with unions of 300 literals is whole', (name) => {
  const table = project.tableOf(name).table as any[];
  expect(table.filter((node) => node.kind === 'object' && node.members)).toHaveLength(30);
  expect(table.filter((node) => node.kind === 'literal')).toHaveLength(1500);
  expect(table.filter((node) => node.open || node.kind === 'unknown')).toEqual([]);
});

test('a huge parameter takes nothing from the next', () => {
  expectWhole(project.read('page', 'class').construct[1].type);
});

test('the DOM leaves room for the types beside it', () => {
  expectWhole(fields(project.read('withElement')).order);
});

test('a type that is cut says so', () => {
  expect(project.read('wide').open).toBe(true);
  expect(project.read('order').open).toBeUndefined();
  const models = fields(project.read('client'));
  expect(fields(models.model0).first.returns.kind).toBe('promise');
  expect(models.model119).toMatchObject({ kind: 'object', name: 'Delegate119' });
  expect(models.model119.members).toBeUndefined();
});

test('a table depends neither on what was described before nor on the folder', () => {
  const names = ['grow', 'client', 'zodString', 'zodObject', 'dom'];
  const other = openProject(files);
  try {
    const forwards = names.map((name) => JSON.stringify(project.tableOf(name).table));
    const backwards = names.toReversed().map((name) => JSON.stringify(other.tableOf(name).table));
    expect(backwards.toReversed()).toEqual(forwards);
  } finally {
    other.close();
  }
});
