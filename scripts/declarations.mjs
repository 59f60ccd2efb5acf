import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './entries.mjs';
import { toolPath } from './tools.mjs';

/**
 * The same declarations go out twice, so that each copy resolves a peer's types in the module
 * format of the code that imports it.
 */
export function writeDeclarations(dist, entries, chunks) {
  const esm = join(dist, 'types/esm');
  const cjs = join(dist, 'types/cjs');
  const emit = ['--noEmit', 'false', '--emitDeclarationOnly', '--noCheck', '--rootDir', 'src'];
  execFileSync(process.execPath, [toolPath('typescript', 'tsc'), ...emit, '--outDir', esm], {
    cwd: root,
    stdio: 'inherit',
  });
  cpSync(esm, cjs, { recursive: true });
  writeFileSync(join(cjs, 'package.json'), '{ "type": "commonjs" }\n');

  for (const { name, source } of entries) {
    const module = posix.relative('src', source).replace(/\.ts$/, '.js');
    const { exports } = chunks.find(({ fileName }) => fileName === `${name}.js`);
    const declare = (format) =>
      [
        // `Symbol.dispose` must compile for a user who has not set `lib`.
        '/// <reference lib="esnext.disposable" />',
        `export * from './types/${format}/${module}';`,
        // Checkers that do not follow `export *` would take a default for the only export.
        ...(exports.includes('default')
          ? [`export { ${exports.join(', ')} } from './types/${format}/${module}';`]
          : []),
        '',
      ].join('\n');
    writeFileSync(join(dist, `${name}.d.ts`), declare('esm'));
    writeFileSync(join(dist, `${name}.d.cts`), declare('cjs'));
  }
}
