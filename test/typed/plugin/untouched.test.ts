// The plugin has no effect that the user's code can see.
import { runInNewContext } from 'node:vm';
import { Mocker } from 'mockwire';
import { Fixture } from 'mockwire/fixtures';
import { expect, test, vi } from 'vitest';
import type { Archive } from './untouched/archive.js';
import { loaded } from './untouched/order.js';
import { isArchive, isNamesake, standalone } from './untouched/production.js';
import type { Stamp } from './untouched/stamp.js';
import type { Ledger } from './untouched/unloadable.js';

// It comes first, so that nothing about this file has been asked yet.
test('a test may stub globals', () => {
  const mocker = new Mocker();
  for (const name of ['JSON', 'Atomics', 'SharedArrayBuffer']) vi.stubGlobal(name, undefined);
  let counted: number;
  try {
    counted = mocker.createStandaloneMock<{ count(): number }>().instance.count();
  } finally {
    vi.unstubAllGlobals();
  }
  expect(counted).toBe(0);
});

test('production functions keep their text, and run outside their file', () => {
  expect(String(isArchive)).not.toContain('mockwire');
  expect(runInNewContext(`(${String(standalone)})()`)).toBe(true);
});

test('a mock is an instance of its own class there, and not of one with the same name', () => {
  const archive = new Mocker().getObject<Archive>();
  expect([isNamesake(archive), isArchive(archive)]).toEqual([false, true]);
});

test("a data class's module loads after all of the test's own imports", () => {
  expect(new Fixture().create<{ stamp: Stamp }>().stamp.constructor.name).toBe('Stamp');
  expect(loaded).toEqual(['last', 'stamp']);
});

test('a module that fails to load matters only to a value that needs its class', () => {
  type Shop = { name: string; ledger?: Ledger };
  expect(Object.keys(new Fixture({ optional: 'skip' }).create<Shop>())).toEqual(['name']);
  expect(() => new Fixture().create<Shop>()).toThrow(
    'the module of Ledger failed to load: There is no ledger here.',
  );
});

import './untouched/last.js';
