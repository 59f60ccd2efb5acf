import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { isOfLazyPackage } from '../../../src/plugin/lazy/packages/choice.js';
import { keptEdits } from '../../../src/plugin/lazy/packages/store.js';
import { writeFiles } from '../folder.js';

test.for<[string, object, boolean]>([
  ['node_modules/pure', { sideEffects: false }, true],
  ['node_modules/.pnpm/pure@1/node_modules/@scope/pure', { sideEffects: false }, true],
  ['node_modules/@nestjs/common', {}, true],
  ['node_modules/typeorm', {}, true],
  ['node_modules/typeorm-extension', {}, false],
  ['node_modules/typeorm/node_modules/debug', {}, false],
  ['node_modules/listed', { sideEffects: ['./polyfill.js'] }, false],
  ['packages/own', { sideEffects: false }, false],
])('whether the imports of %s with %j wait', ([folder, manifest, isLazy]) => {
  const name = folder.split('node_modules/').at(-1);
  const root = writeFiles({ [`${folder}/package.json`]: { name, ...manifest } });
  expect(isOfLazyPackage(join(root, folder, 'lib/index.js'))).toBe(isLazy);
  expect(isOfLazyPackage(join(root, folder, 'lib/index.mjs'))).toBe(false);
});

const SOURCE = 'exports.__esModule = true;';

function project() {
  const root = writeFiles({ 'node_modules/pure/index.js': SOURCE });
  const edit = vi.fn((_file: string, code: string) => `${code} edited`);
  /** One run: it gives the code, and whether it had to edit the file. */
  const run = (source = SOURCE, build = 'first') => {
    edit.mockClear();
    const code = keptEdits(root, build, edit)(join(root, 'node_modules/pure/index.js'), source);
    return [code, edit.mock.calls.length > 0];
  };
  return { root, edit, run };
}

test('an edited file is kept until its text or the plugin changes', () => {
  const { run } = project();
  expect(run()).toEqual([`${SOURCE} edited`, true]);
  expect(run()).toEqual([`${SOURCE} edited`, false]);
  expect(run(`${SOURCE} more`)).toEqual([`${SOURCE} more edited`, true]);
  expect(run(`${SOURCE} more`, 'second')).toEqual([`${SOURCE} more edited`, true]);
});

test('a kept file that is broken is made again', () => {
  const { root, run } = project();
  run();
  const folder = join(root, 'node_modules/.cache/mockwire/packages');
  truncateSync(join(folder, readdirSync(folder)[0]), 100);
  expect(run()).toEqual([`${SOURCE} edited`, true]);
});

test('a file that was written by hand, or cannot be edited, runs as it is', () => {
  const { edit, run } = project();
  expect(run("require('./a');")).toEqual(["require('./a');", false]);
  edit.mockImplementationOnce(() => {
    throw new Error('no compiler');
  });
  expect(run()).toEqual([SOURCE, true]);
  expect(run()).toEqual([`${SOURCE} edited`, true]);
});
