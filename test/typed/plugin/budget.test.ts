import { Mocker } from 'mockwire';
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

test('huge dependencies are typed near the top, and leave the others whole', async () => {
  const report = new Mocker().createInstance(Report);

  await expect(report.tree.left.right.load()).resolves.toEqual([]);
  expect(report.schema.min(1).parse('text')).toBe('');
  await expect(report.orders.list()).resolves.toEqual([]);
  expect('other' in report.orders).toBe(false);
});

test('beyond the budget, members are of unknown kind', () => {
  let tree: Grow<unknown> = new Mocker().createInstance(Report).tree;
  expect(Reflect.get(tree, 'other')).toBeUndefined();
  for (let depth = 0; depth < 15; depth++) tree = tree.right;

  expect(Reflect.get(tree, 'other')).toBeTypeOf('function');
});
