// The tests of `npm run test:quick`. Loading the source again for each file would take half of the
// time, so most files share a process here. `npm test` isolates every file.
import { defineConfig } from 'vitest/config';
import { findSlowTests } from '../scripts/slow-tests.mjs';
import mockwire from '../src/plugin/runners/vite/index.js';
import { consumers, exclude, shared, typed } from '../vitest.config.js';

const leftOut = [...exclude, consumers, ...findSlowTests()];

// These tests change or depend on the state of the whole process, such as its readers and hooks.
const isolated = 'test/{frameworks,providers,reflection,runners,support}/**/*.test.ts';

export default defineConfig({
  ...shared,
  test: {
    globalSetup: ['scripts/prisma.mjs'],
    maxWorkers: '100%',
    projects: [
      {
        ...shared,
        test: {
          name: 'plain',
          include: ['test/**/*.test.ts'],
          exclude: [...leftOut, typed, isolated],
          isolate: false,
        },
      },
      { ...shared, test: { name: 'isolated', include: [isolated], exclude: leftOut } },
      {
        ...shared,
        plugins: [mockwire()],
        test: { name: 'typed', include: [typed], exclude: leftOut, isolate: false },
      },
    ],
  },
});
