import { afterAll, beforeAll, expect, test, vi } from 'vitest';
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
interface Wide { ${times(5000, (f) => `f${f}: string;`)} }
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
  'the top of %s is described in under a second',
  // A second attempt starts from a cold compiler too: it only guards against a busy machine.
  { retry: 2 },
  (name) => {
    const cold = openProject(files);
    try {
      cold.read('warm');
      const started = performance.now();
      const type = cold.read(name);
      expect(type.id).toBeTypeOf('string');
      expect(type.members ?? type.returns.elements).not.toHaveLength(0);
      expect(performance.now() - started).toBeLessThan(1000);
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

test.each([
  ['ring', (type: any) => fields(type).next.members[0]],
  ['web', (type: any, step: number) => fields(type)[`to${(step + 1) % 30}`].element],
])('a %s of 30 entities with unions of 300 literals is whole', (name, next) => {
  const first = project.read(name);
  let type = first;
  for (let step = 0; step < 30; step++) {
    expect(fields(type).code.members).toHaveLength(300);
    type = next(type, step);
  }
  expect(type).toBe(first);
});

test('a huge parameter takes nothing from the next', () => {
  expectWhole(project.read('page', 'class').construct[1].type);
});

test('the DOM leaves room for the types beside it', () => {
  expectWhole(fields(project.read('withElement')).order);
});

test('the last member of a huge type is known as well as the first', () => {
  expect(project.read('wide').members).toHaveLength(5000);
  const models = fields(project.read('client'));
  for (const index of [0, 119])
    expect(fields(models[`model${index}`]).first.returns.value.members[0].name).toBe(`Row${index}`);
});

test('only what is read is described', () => {
  const { table, type } = project.open('client');
  expect(table.answers).toEqual({});
  expect(fields(fields(type).model7).first.returns.kind).toBe('promise');
  const bodies = Object.keys(table.answers).filter((question) => question.endsWith('body'));
  expect(bodies).toHaveLength(2);
});

test('a type depends neither on what was described before nor on the folder', () => {
  const names = ['grow', 'client', 'zodString', 'zodObject', 'dom'];
  const other = openProject(files);
  const outline = (type: any) => [
    type.id,
    type.members.slice(0, 40).map((member: any) => [member.name, member.type.kind]),
  ];
  try {
    const forwards = names.map((name) => outline(project.read(name)));
    const backwards = names.toReversed().map((name) => outline(other.read(name)));
    expect(backwards.toReversed()).toEqual(forwards);
  } finally {
    other.close();
  }
});
