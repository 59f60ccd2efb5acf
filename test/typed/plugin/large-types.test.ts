import { Mocker } from 'mockwire';
import { Fixture } from 'mockwire/fixtures';
import type { Observable } from 'rxjs';
import { expect, test } from 'vitest';
import type { z } from 'zod';

interface Grow<T> {
  left: Grow<T[]>;
  right: Grow<Set<T>>;
  load(): Promise<T[]>;
}

interface Orders {
  list(): Promise<{ id: number }[]>;
}

class Report {
  constructor(
    readonly tree: Grow<string>,
    readonly schema: z.ZodString,
    readonly orders: Orders,
  ) {}
}

test('huge dependencies are typed, and leave the others whole', async () => {
  const report = new Mocker().createInstance(Report);

  await expect(report.tree.left.right.load()).resolves.toEqual([]);
  expect(report.schema.min(1).parse('text')).toBe('');
  await expect(report.orders.list()).resolves.toEqual([]);
  expect('other' in report.orders).toBe(false);
});

test('an endless type is known at any depth', async () => {
  let tree: Grow<unknown> = new Mocker().createInstance(Report).tree;
  for (let depth = 0; depth < 40; depth++) tree = tree.right;

  expect(Reflect.get(tree, 'other')).toBeUndefined();
  await expect(tree.load()).resolves.toEqual([]);
});

test('a fixture refuses data that grows without end', () => {
  interface Nest<T> {
    value: T;
    left: Nest<T[]>;
    right: Nest<Set<T>>;
  }

  expect(() => new Fixture().create<Nest<number>>()).toThrow('ever larger forms of itself');
});

test("a large member does not change another's result", () => {
  type Outcome = { done: true; total: number } | { done: false; reason: string };
  const small = new Mocker().createStandaloneMock<{ run(): Outcome }>();
  const large = new Mocker().createStandaloneMock<{
    run(): Outcome;
    ticks(): Observable<number>;
  }>();

  expect([small.instance.run(), large.instance.run()]).toEqual([
    { done: false, reason: '' },
    { done: false, reason: '' },
  ]);
});
