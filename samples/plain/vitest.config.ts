import mockwire from 'mockwire/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [mockwire()],
  root: import.meta.dirname,
  test: { include: ['test/**/*.test.ts'] },
});
