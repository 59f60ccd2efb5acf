import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Disk } from '../../../src/plugin/types/workspace/disk.js';
import { writeFiles } from '../folder.js';

test.each([
  ['leads through a file', 'a.ts/b'],
  ['is too long for a name', 'x'.repeat(300)],
])('a path that %s counts as missing', (_, name) => {
  const root = writeFiles({ 'a.ts': '' });
  const disk = new Disk();

  disk.noteListing(root);
  expect(disk.isFile(join(root, name))).toBe(false);
  expect(disk.hasChanged()).toBe(false);

  writeFiles({ 'b.ts': '' }, root);
  expect(disk.hasChanged()).toBe(true);
});

test('a new folder counts once it holds a source, even if its links form a circle', () => {
  const root = writeFiles({});
  const disk = new Disk();
  disk.noteListing(root);

  writeFiles({ 'logs/a.txt': '', 'logs/again': '-> logs' }, root);
  expect(disk.hasChanged()).toBe(false);

  writeFiles({ 'logs/deep/a.d.ts': '' }, root);
  expect(disk.hasChanged()).toBe(true);
});

test('an edit after the first look counts, whatever is read later', async () => {
  const root = writeFiles({ 'a.ts': 'old' });
  await sleep(50);
  const disk = new Disk();
  disk.readText(join(root, 'a.ts'));
  expect(disk.hasChanged()).toBe(false);

  writeFiles({ 'a.ts': 'new' }, root);
  await sleep(50);
  expect(disk.readText(join(root, 'a.ts'))).toBe('new');
  expect(disk.hasChanged()).toBe(true);
});
