// These tests need the wine that `npm run test:windows` prepares, so no other run collects them.
import { defineConfig } from 'vitest/config';
import { root } from '../../scripts/entries.mjs';
import { SLOW } from '../package/run.js';

export default defineConfig({
  root,
  test: { include: ['test/windows/*.wine.ts'], testTimeout: SLOW, reporters: ['verbose'] },
});
