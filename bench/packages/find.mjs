// Loads every module of a package and collects the injectable classes that they export.
import { readFileSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { libraryOf } from './libraries.mjs';

const NOT_LIBRARY = /(^|\/)(node_modules|__tests__|tests?|bin|cli)[/.]|\.(spec|test)\./;
/** Only these can define an injectable class, and a script among the rest might start to work. */
const DECORATES = /__decorate|_ts_decorate|__esDecorate|injectable/i;

export function findClasses(name, folder, require) {
  // Browser packages import their style sheets.
  require.extensions['.css'] = () => {};
  const classes = new Map();
  const unloadable = [];
  try {
    // Circular imports work only in the order that the entry point loads them.
    require(name);
  } catch (error) {
    unloadable.push(`(entry point): ${error.message.split('\n')[0]}`);
  }
  for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' }).toSorted()) {
    const file = path.replaceAll(sep, '/');
    if (!/\.[cm]?js$/.test(file) || NOT_LIBRARY.test(file)) continue;
    if (!DECORATES.test(readFileSync(join(folder, file), 'utf8'))) continue;
    let exported;
    try {
      exported = require(join(folder, file));
    } catch (error) {
      unloadable.push(`${file}: ${error.message.split('\n')[0]}`);
      continue;
    }
    for (const cls of [exported, ...Object.values(exported)]) {
      const library = typeof cls === 'function' && !classes.has(cls) && libraryOf(cls, require);
      if (library) classes.set(cls, { cls, library, file });
    }
  }
  return { classes: [...classes.values()], unloadable };
}
