// A worker asks for one module at a time, so Vite and the worker take turns, and both wait while the
// checker loads. Compiling the test's imports before they are asked for wins that time back.
import { setTimeout as sleep } from 'node:timers/promises';
import { isOwnScript } from '../../types/workspace/files.js';
import type { Preload } from '../../types/workspace/index.js';
import type { Compiler, Context } from '../../vite-types.js';

const POLL_MS = 5;
const VALUE_IMPORT = /^import\s(?!type\b)(?:[^'"]*\bfrom)?\s*['"]([^'"]+)/gm;
const MOCK = /\.mock\(\s*(?:import\(\s*)?['"]([^'"]+)/g;

interface TestFile {
  readonly file: string;
  readonly code: string;
  readonly ssr: boolean | undefined;
}

/** Starts Vite on what the file imports, at any distance. It waits for the checker, and not for Vite. */
export async function compileImports(
  context: Context,
  compiler: Compiler,
  { file, code, ssr }: TestFile,
  { resolved, isBusy }: Preload,
): Promise<void> {
  const idOf = async (specifier: string, importer: string): Promise<string | undefined> =>
    (await context.resolve(specifier, importer))?.id;
  const named = (pattern: RegExp): string[] =>
    Array.from(code.matchAll(pattern), ([, specifier]) => specifier!);

  async function compileAll(): Promise<void> {
    const mocked = await Promise.all(named(MOCK).map((each) => idOf(each, file)));
    const seen = new Set([file, ...mocked]);
    const visit = async (specifier: string, importer: string): Promise<void> => {
      const id = await idOf(specifier, importer);
      if (id === undefined || !isOwnScript(id) || !resolved.has(id) || seen.has(id)) return;
      seen.add(id);
      const compiled = await compiler.transformRequest(id, { ssr });
      for (const each of compiled?.deps ?? []) await visit(each, id);
    };
    for (const each of named(VALUE_IMPORT)) await visit(each, file);
  }

  // The test meets the same error if it loads that module.
  compileAll().catch(() => {});
  while (isBusy()) await sleep(POLL_MS);
}
