// The settings that a page can run under. A page picks one with `<!-- project: name -->`.
import type { ViteUserConfig } from 'vitest/config';
import mockwire from '../../src/plugin/runners/vite/index.js';

export interface Project {
  /** Gets the tsconfig that covers the project's pages. */
  plugins(tsconfig: string): ViteUserConfig['plugins'];
}

export const projects: Record<string, Project> = {
  plain: { plugins: () => [] },
  plugin: { plugins: (tsconfig) => [mockwire({ tsconfig })] },
};
