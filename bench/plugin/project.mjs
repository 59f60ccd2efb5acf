// Writes the generated project, and the built product that it runs on.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/entries.mjs';
import { feature, featureFiles, kernel, testFile } from './templates.mjs';

export const FILES_PER_FEATURE = 5;

/** Builds a copy of the product as `node_modules/mockwire`, beside links to this repository's packages. */
export function installProduct(folder) {
  const modules = join(folder, 'node_modules');
  const copy = join(folder, 'build');
  for (const name of ['src', 'scripts', 'package.json', 'tsconfig.json']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  mkdirSync(modules);
  for (const name of readdirSync(join(root, 'node_modules'))) {
    if (name.startsWith('.')) continue;
    symlinkSync(join(root, 'node_modules', name), join(modules, name), 'junction');
  }
  symlinkSync(modules, join(copy, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: copy, stdio: 'inherit' });
  for (const name of ['dist', 'package.json']) {
    cpSync(join(copy, name), join(modules, 'mockwire', name), { recursive: true });
  }
}

/** Gives the paths of the source and test files. `typed` projects use the plugin. */
export function writeProject(folder, { sources, tests }, typed) {
  const write = (name, text) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  };
  const writeAll = (place, files) =>
    Object.entries(files).map(([name, text]) => write(`src/${place}/${name}`, text));

  write('package.json', '{ "name": "generated", "private": true, "type": "module" }');
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src', 'test'] }));
  write(
    'vitest.config.js',
    typed
      ? "import mockwire from 'mockwire/vite';\nexport default { plugins: [mockwire()] };\n"
      : 'export default {};\n',
  );

  // The kernel counts as one feature.
  const features = Array.from({ length: sources / FILES_PER_FEATURE - 1 }, (_, i) => feature(i));
  return {
    folder,
    sources: [
      ...writeAll('kernel', kernel),
      ...features.flatMap((each) => writeAll(each.folder, featureFiles(each))),
    ],
    tests: Array.from({ length: tests }, (_, index) => {
      const subject = features[index % features.length];
      return write(`test/${subject.folder}.${index}.test.ts`, testFile(subject, typed));
    }),
  };
}
