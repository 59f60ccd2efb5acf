// A test file cannot be served before the checker has loaded, and its worker asks for nothing else
// until then. So the wait is spent on the modules that the worker will ask for next.
import { setTimeout as sleep } from 'node:timers/promises';
import { isOwnScript } from '../workspace/files.js';
import type { Preload } from '../workspace/index.js';
import type { Context, Compiler } from './types.js';

const POLL_MS = 5;
const VALUE_IMPORT = /^import\s(?!type\b)(?:[^'"]*\bfrom)?\s*['"]([^'"]+)/gm;

/** Has Vite compile what the file imports, at any distance, for as long as the checker is loading. */
export async function compileImports(
  context: Context,
  compiler: Compiler,
  { file, code, ssr }: { file: string; code: string; ssr: boolean | undefined },
  { resolved, isBusy }: Preload,
): Promise<void> {
  const seen = new Set([file]);

  async function visit(specifiers: readonly string[], importer: string): Promise<void> {
    for (const specifier of specifiers) {
      if (!isBusy()) return;
      const id = (await context.resolve(specifier, importer))?.id;
      if (id === undefined || !isOwnScript(id) || !resolved.has(id) || seen.has(id)) continue;
      seen.add(id);
      await visit((await compiler.transformRequest(id, { ssr }))?.deps ?? [], id);
    }
  }

  const imports = Array.from(code.matchAll(VALUE_IMPORT), ([, specifier]) => specifier!);
  // The test meets the same error if it loads that module.
  visit(imports, file).catch(() => {});
  while (isBusy()) await sleep(POLL_MS);
}
