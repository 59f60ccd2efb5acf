import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveImport } from '../../../src/plugin/runners/node/resolve.js';
import { writeFiles } from '../folder.js';

const files = `built.ts built.js plain.js view.tsx esm.mts user.service.ts orders.ts orders/index.ts
  index.ts events.ts lib/a.ts lib/deep/a.ts deep/a.ts own/package.json own/index.js
  node_modules/dep/x.ts`;
const root = writeFiles(Object.fromEntries(files.split(/\s+/).map((file) => [file, ''])));

const paths = {
  '*': [join(root, '*')],
  '@/*': [join(root, 'absent/*'), join(root, 'lib/*')],
  '@/deep/*': [join(root, 'deep/*')],
  '@/exact': [join(root, 'view.tsx')],
};
const resolved = (specifier: string, importer = 'main.ts') =>
  resolveImport(specifier, join(root, importer), () => paths);

test.for([
  ['./built.js', 'built.ts'],
  ['./built.ts', 'built.ts'],
  ['./plain.js', 'plain.js'],
  ['./plain', 'plain.js'],
  ['./view.js', 'view.tsx'],
  ['./esm.mjs', 'esm.mts'],
  ['./user.service', 'user.service.ts'],
  ['./orders', 'orders.ts'],
  ['./orders/', 'orders/index.ts'],
  ['.', 'index.ts'],
  ['@/a', 'lib/a.ts'],
  ['@/deep/a.js', 'deep/a.ts'],
  ['@/exact', 'view.tsx'],
  ['lib/a', 'lib/a.ts'],
])('%s means %s', ([specifier, file]) => {
  expect(resolved(specifier)).toBe(join(root, file));
});

test.for(['./absent', './own', 'events', 'vitest'])('%s is left to Node', (specifier) => {
  expect(resolved(specifier)).toBeUndefined();
});

test("the project's JavaScript finds TypeScript, and a package's does not", () => {
  expect(resolved('./built.js', 'main.js')).toBe(join(root, 'built.ts'));
  expect(resolved('./x.js', 'node_modules/dep/main.js')).toBeUndefined();
});
