/** Shown by every error that the type plugin would cure. */
export const PLUGIN_CONFIGURATION = `  // vitest.config.ts
  import mockwire from 'mockwire/vite';
  export default defineConfig({ plugins: [mockwire()] });`;
