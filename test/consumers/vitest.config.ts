// Each test here installs the packed product into a small project of one supported stack, and runs
// that project's own tools. That takes minutes, so `npm test` leaves them out.
import { defineConfig } from 'vitest/config';
import { root } from '../../scripts/entries.mjs';
import { SLOW } from '../package/run.js';

export default defineConfig({
  root,
  test: {
    globalSetup: ['scripts/prisma.mjs', 'test/package/scratch.ts'],
    include: ['test/consumers/*.test.ts'],
    testTimeout: SLOW,
    hookTimeout: 2 * SLOW,
  },
});
