import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: import.meta.dirname,
  // Node 20 has no `using`.
  oxc: { target: 'node20' },
  test: {
    include: ['test/**/*.test.tsx'],
    environment: 'happy-dom',
  },
});
