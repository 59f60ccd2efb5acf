import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readEntries, root } from '../../scripts/entries.mjs';
import { toolPath } from '../../scripts/tools.mjs';

const OPTIONS = {
  strict: {},
  'strict without strictNullChecks': { strictNullChecks: false, noUncheckedIndexedAccess: false },
  'not strict': { strict: false, noUncheckedIndexedAccess: false },
};
type Mode = keyof typeof OPTIONS;
export const MODES = Object.keys(OPTIONS) as Mode[];

/**
 * Compiles this folder with that compiler. It sees the product's declarations, as a user's does,
 * since the source itself compiles only under `strict`.
 */
export function compileTypeTests(tsc: string, mode: Mode) {
  // The declarations import peers, which they find only from inside the repository.
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'type-tests-'));
  try {
    emitDeclarations(folder);
    const paths = readEntries().map(({ specifier, source }) => [
      specifier,
      [join(folder, source.replace(/\.ts$/, '.d.ts'))],
    ]);
    const config = {
      extends: join(import.meta.dirname, 'tsconfig.json'),
      compilerOptions: { ...OPTIONS[mode], paths: Object.fromEntries(paths) },
      // The providers' own tests import the source.
      ...(mode === 'strict' ? {} : { include: [import.meta.dirname] }),
      exclude: ['projects', ...(mode === 'strict' ? [] : ['null-checks.ts'])].map((name) =>
        join(import.meta.dirname, name),
      ),
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
    const run = spawnSync(process.execPath, [tsc, '-p', folder], { cwd: root, encoding: 'utf8' });
    return { status: run.status, output: run.stdout + run.stderr };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function emitDeclarations(folder: string): void {
  const emit = ['--noEmit', 'false', '--emitDeclarationOnly', '--noCheck', '--rootDir', '.'];
  execFileSync(process.execPath, [toolPath('typescript', 'tsc'), ...emit, '--outDir', folder], {
    cwd: root,
  });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
}
