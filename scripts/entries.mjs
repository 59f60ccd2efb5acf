import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder that holds package.json. */
export const root = join(import.meta.dirname, '..');

/** The export condition that names a subpath's source file. Only this repository enables it. */
export const SOURCE = 'mockwire-source';

export function readManifest() {
  return JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
}

/**
 * The entry points, read from `exports`: the one table that the build, the test aliases, the type
 * checker and the package tests all follow.
 *
 * @returns {{ subpath: string, specifier: string, name: string, source: string }[]}
 */
export function readEntries() {
  return Object.entries(readManifest().exports)
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, conditions]) => ({
      subpath,
      specifier: `mockwire${subpath.slice(1)}`,
      name: outputName(subpath),
      source: conditions[SOURCE],
    }));
}

/** The name of a subpath's files in the flat `dist` folder. */
export function outputName(subpath) {
  return subpath === '.' ? 'index' : subpath.slice(2).replaceAll('/', '-');
}

/** The `exports` row of a subpath. */
export function conditionsFor(subpath, source) {
  const file = `./dist/${outputName(subpath)}`;
  const older = `./dist/ts4.7/${outputName(subpath)}`;
  return {
    [SOURCE]: source,
    'types@<5.4': { import: `${older}.d.ts`, require: `${older}.d.cts` },
    types: { import: `${file}.d.ts`, require: `${file}.d.cts` },
    // Node takes this for both `import` and `require`, so both get the very same classes.
    'module-sync': `${file}.js`,
    import: `${file}.js`,
    require: `${file}.cjs`,
  };
}
