// Finds the tests that `npm run test:quick` leaves out. They are known by what they import, so a
// new test needs no special name and no entry in a list.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { root } from './entries.mjs';

/** A test needs one of these to install a package, to start a runner or to open a database. */
const SLOW_MODULE = /^(node:child_process|mockwire\/database|@electric-sql\/pglite)(\/|$)/;

/** Only statements that start a line count, since indented ones are text in a test's strings. */
const IMPORT = /^(?:import|export) (?!type )(?:[^';]* from )?'([^']+)';/gm;

const tests = join(root, 'test');

/** The test files that import a slow module, themselves or through a helper, relative to the root. */
export function findSlowTests() {
  return readdirSync(tests, { recursive: true })
    .filter((file) => file.endsWith('.test.ts') && !file.includes(`${sep}projects${sep}`))
    .filter((file) => isSlow(join(tests, file), new Set()))
    .map((file) => `test/${file.replaceAll(sep, '/')}`);
}

function isSlow(file, seen) {
  if (seen.has(file) || !file.startsWith(tests + sep) || !existsSync(file)) return false;
  seen.add(file);
  return [...readFileSync(file, 'utf8').matchAll(IMPORT)].some(([, specifier]) =>
    specifier.startsWith('.')
      ? isSlow(join(dirname(file), specifier.replace(/\.js$/, '.ts')), seen)
      : SLOW_MODULE.test(specifier),
  );
}
