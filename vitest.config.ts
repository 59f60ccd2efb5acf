import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { readEntries, root } from './scripts/entries.mjs';

export default defineConfig({
  resolve: {
    // Tests import the package by name and get the source, so they need no build.
    alias: readEntries().map(({ specifier, source }) => ({
      find: new RegExp(`^${specifier}$`),
      replacement: join(root, source),
    })),
  },
  // Node 20 has no `using`. Decorator options come from test/tsconfig.json.
  oxc: { target: 'node20' },
  test: {
    globalSetup: ['test/package/scratch.ts'],
    include: ['test/**/*.test.ts'],
    // A `projects` folder holds input for tests, which may include test files of its own.
    exclude: ['**/node_modules/**', 'test/**/projects/**'],
  },
});
