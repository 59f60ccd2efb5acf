import mockwire from 'mockwire/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [mockwire()],
  root: import.meta.dirname,
  // Node 20 has no `using`.
  oxc: { target: 'node20' },
  test: { include: ['test/**/*.test.ts'] },
});
