// Puts a small module in the place of each lazy package. All imports resolve to it, and so does
// `vi.mock`, which therefore works as on any other module.
import type { Context } from '../../vite-types.js';
import { readText, remember } from '../../types/workspace/files.js';
import { wasModule } from '../../syntax/commonjs.js';
import { PREFIX } from '../vite/rewrite.js';
import { canBeLazy, isLazyRun, type ViteConfig, type Vitest } from '../vite/config.js';
import { isOfLazyPackage } from './choice.js';
import type { Settings } from './worker.js';

const PACKAGE = `\0${PREFIX}package/`;
const BARE = /^[\w@][^:]*$/;

/** The Vite plugin that lets the imports inside packages wait. */
export function packagesPlugin(): { name: string; enforce: 'pre' } {
  let root: string | undefined;
  let vitest: Vitest | undefined;
  const verdicts = new Map<string, boolean>();

  const isLazy = (id: string): boolean =>
    remember(verdicts, id, () => {
      const file = commonJsOf(id);
      return isOfLazyPackage(file) && wasModule(readText(file));
    });

  const plugin = {
    name: 'mockwire:lazy-packages',
    // Vite's own resolver comes before any later plugin.
    enforce: 'pre' as const,

    configResolved(config: ViteConfig) {
      // Without Vitest's interop, an import of CommonJS has another shape.
      if (canBeLazy(config) && config.test?.deps?.interopDefault !== false) root = config.root;
    },

    configureVitest(context: { vitest: Vitest }) {
      vitest = context.vitest;
    },

    async resolveId(this: Context, specifier: string, importer?: string, options?: object) {
      if (root === undefined || !isLazyRun(vitest)) return undefined;
      if (importer === undefined || !BARE.test(specifier)) return undefined;
      const found = await this.resolve(specifier, importer, { ...options, skipSelf: true });
      if (!found || !isLazy(found.id)) return found;
      // Vitest would take an id that ends like a package's path for a file to leave to Node.
      return PACKAGE + Buffer.from(found.id).toString('base64url');
    },

    load(id: string) {
      if (root === undefined || !id.startsWith(PACKAGE)) return undefined;
      return packageCode(Buffer.from(id.slice(PACKAGE.length), 'base64url').toString(), root);
    },
  };
  return plugin;
}

/** TypeORM's ES module only passes on the exports of its CommonJS. */
const commonJsOf = (id: string): string => id.replace(/(?<=\/typeorm\/index)\.mjs$/, '.js');

/** Vitest awaits what it imports, so an export named `then` decides what the importer gets. */
async function packageCode(id: string, root: string): Promise<string> {
  const [{ workerFile }, { editorFile }, { ownBuild }] = await Promise.all([
    import('./worker.js'),
    import('./editor.js'),
    import('../../types/cache/index.js'),
  ]);
  const settings: Settings = {
    root,
    build: ownBuild(),
    editorFile: editorFile.replace(/\.js$/, '.cjs'),
  };
  const quote = JSON.stringify;
  // Other pools have loaders of their own.
  return `const isNode = /^(forks|threads)$/.test(globalThis.__vitest_worker__?.ctx?.pool);
const namespace = isNode
  ? (await import(${quote(workerFile)})).importPackage(${quote(commonJsOf(id))}, ${quote(settings)})
  : await import(${quote(id)});
export const then = (resolve) => resolve(namespace);`;
}
