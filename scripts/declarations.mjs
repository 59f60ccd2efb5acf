// Writes the declarations of dist/: one set as the compiler emits it, and one for older compilers.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from './entries.mjs';
import { toolPath } from './tools.mjs';

/** Stand-ins for what the declarations use of TypeScript 5.0, 5.2 and 5.4. */
const MISSING_BEFORE_5_4 = `export type NoInfer<T> = [T][T extends unknown ? 0 : never];

/** Any value. As a constraint, it keeps literal types as the const modifier does. */
export type Exact =
  | string
  | number
  | bigint
  | boolean
  | {}
  | null
  | undefined
  | []
  | { [key: string]: Exact };

declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
    readonly asyncDispose: unique symbol;
  }
  interface Disposable {
    [Symbol.dispose](): void;
  }
  interface AsyncDisposable {
    [Symbol.asyncDispose](): PromiseLike<void>;
  }
}
`;

export function writeDeclarations(dist, entries, chunks) {
  const current = join(dist, 'types/esm');
  const emit = ['--noEmit', 'false', '--emitDeclarationOnly', '--noCheck', '--rootDir', 'src'];
  execFileSync(process.execPath, [toolPath('typescript', 'tsc'), ...emit, '--outDir', current], {
    cwd: root,
    stdio: 'inherit',
  });
  const older = join(dist, 'ts4.7');
  cpSync(current, join(older, 'types/esm'), { recursive: true });
  adaptToOlderCompilers(join(older, 'types/esm'));

  // `Symbol.dispose` must compile for a user who has not set `lib`.
  writeEntries(dist, entries, chunks, () => '/// <reference lib="esnext.disposable" />');
  writeEntries(older, entries, chunks, (types) => `import '${types}/missing.js';`);

  // Still older compilers get a file that is no module. Their one error quotes its name, and
  // `skipLibCheck` does not hide that error.
  writeFileSync(join(dist, 'mockwire-needs-typescript-4.7-or-later.d.ts'), '');
}

function adaptToOlderCompilers(folder) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  for (const file of files.filter((name) => name.endsWith('.d.ts'))) {
    const missing = posix.relative(posix.dirname(file.replaceAll('\\', '/')), 'missing.js');
    let text = readFileSync(join(folder, file), 'utf8').replace(
      /<const (\w+)( extends [^>]+)?>/g,
      (_, name, bound = ' extends unknown') => `<${name}${bound.replaceAll('unknown', 'Exact')}>`,
    );
    if (/\b(NoInfer|Exact)\b/.test(text))
      text += `import type { Exact, NoInfer } from './${missing}';\n`;
    writeFileSync(join(folder, file), text);
  }
  writeFileSync(join(folder, 'missing.d.ts'), MISSING_BEFORE_5_4);
}

/**
 * The same declarations go out twice, so that each copy resolves a peer's types in the module
 * format of the code that imports it.
 */
function writeEntries(folder, entries, chunks, preamble) {
  cpSync(join(folder, 'types/esm'), join(folder, 'types/cjs'), { recursive: true });
  writeFileSync(join(folder, 'types/cjs/package.json'), '{ "type": "commonjs" }\n');

  for (const { name, source } of entries) {
    const module = posix.relative('src', source).replace(/\.ts$/, '.js');
    const { exports } = chunks.find(({ fileName }) => fileName === `${name}.js`);
    const declare = (types) =>
      [
        preamble(types),
        `export * from '${types}/${module}';`,
        // Checkers that do not follow `export *` would take a default for the only export.
        ...(exports.includes('default')
          ? [`export { ${exports.join(', ')} } from '${types}/${module}';`]
          : []),
        '',
      ].join('\n');
    writeFileSync(join(folder, `${name}.d.ts`), declare('./types/esm'));
    writeFileSync(join(folder, `${name}.d.cts`), declare('./types/cjs'));
  }
}
