import { invalidArgument } from '../../support/errors.js';
import { checkOptions } from '../../support/options.js';
import { typesPlugin } from './types-plugin.js';

/** The options of the Vite plugin. */
export interface PluginOptions {
  /** The tsconfig for every file, relative to Vite's root. By default, each file's nearest. */
  tsconfig?: string;
}

/**
 * The type plugin for Vitest: `plugins: [mockwire()]`. It lets tests mock interfaces and build
 * undecorated classes. Builds and the dev server are left alone.
 */
export default function mockwire(options: PluginOptions = {}): { name: string; enforce: 'pre' } {
  checkOptions('mockwire()', options, ['tsconfig']);
  const { tsconfig } = options;
  if (tsconfig !== undefined && typeof tsconfig !== 'string') {
    throw invalidArgument("mockwire()'s tsconfig option is a path, such as 'tsconfig.test.json'.");
  }

  return typesPlugin(tsconfig);
}
