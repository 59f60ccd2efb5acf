import { invalidArgument } from '../../../support/errors.js';
import { checkOptions } from '../../../support/options.js';
import { packagesPlugin } from '../../lazy/packages/vite-plugin.js';
import { lazyPlugin } from '../../lazy/vite/plugin.js';
import { typesPlugin } from './types-plugin.js';

type Plugin = { name: string; enforce: 'pre' | 'post' };

/** The options of the Vite plugin. */
export interface PluginOptions {
  /** The tsconfig for every file, relative to Vite's root. By default, each file's nearest. */
  tsconfig?: string;
  /** Does not load a module that is imported only for the types of a constructor. Off by default. */
  lazyImports?: boolean;
}

/**
 * The type plugin for Vitest: `plugins: [mockwire()]`. It lets tests mock interfaces and build
 * undecorated classes. Builds and the dev server are left alone.
 */
export default function mockwire(
  options: PluginOptions & { lazyImports: boolean },
): Plugin | Plugin[];
/** The type plugin for Vitest. With `lazyImports`, the result is a list, which `plugins` takes too. */
export default function mockwire(options?: PluginOptions): { name: string; enforce: 'pre' };
export default function mockwire(options: PluginOptions = {}): Plugin | Plugin[] {
  checkOptions('mockwire()', options, ['tsconfig', 'lazyImports']);
  const { tsconfig, lazyImports = false } = options;
  if (tsconfig !== undefined && typeof tsconfig !== 'string') {
    throw invalidArgument("mockwire()'s tsconfig option is a path, such as 'tsconfig.test.json'.");
  }
  if (typeof lazyImports !== 'boolean')
    throw invalidArgument("mockwire()'s lazyImports option is true or false.");

  return lazyImports
    ? [typesPlugin(tsconfig), packagesPlugin(), lazyPlugin()]
    : typesPlugin(tsconfig);
}
