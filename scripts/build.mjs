// Builds dist/: ESM and CommonJS for every row of `exports`, and declarations for both.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, posix } from 'node:path';
import { rolldown } from 'rolldown';
import { readEntries, root } from './entries.mjs';
import { toolPath } from './tools.mjs';

const dist = join(root, 'dist');
const entries = readEntries();

rmSync(dist, { recursive: true, force: true });
const chunks = await writeCode();
writeDeclarations(chunks);

/** All code lands directly in dist/, because stack trimming drops the frames of that one folder. */
async function writeCode() {
  const bundle = await rolldown({
    cwd: root,
    input: Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    platform: 'node',
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    transform: { target: 'node20.19' },
    // An entry exports its own names only, never the internals that other entries need.
    preserveEntrySignatures: 'strict',
    onLog(level, log, report) {
      report(level === 'warn' ? 'error' : level, log);
    },
  });
  const rootEntry = join(root, entries.find(({ subpath }) => subpath === '.').source);
  // A file of their own would cost each test file more than they cost the root entry.
  const small = ['mock-function', 'native-view'].map((name) =>
    join(root, `src/providers/${name}.ts`),
  );
  const write = (format, extension) =>
    bundle.write({
      dir: dist,
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `_[name].${extension}`,
      exports: 'named',
      // The source is made of modules, and behaves the same only in strict mode.
      strict: format === 'cjs',
      minifyInternalExports: false,
      comments: { jsdoc: false },
      // Whatever the root entry needs stays in one file, however many subpaths share parts of it.
      codeSplitting: {
        groups: [{ name: 'core', test: (id) => id === rootEntry || small.includes(id) }],
      },
    });
  const { output } = await write('esm', 'js');
  await write('cjs', 'cjs');
  await bundle.close();
  return output;
}

/**
 * The same declarations go out twice, so that each copy resolves a peer's types in the module
 * format of the code that imports it.
 */
function writeDeclarations(chunks) {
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
