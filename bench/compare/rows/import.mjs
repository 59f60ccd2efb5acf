import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram, takeTurns } from '../measure.mjs';
import { table } from '../report.mjs';

export function importing({ folder, runs }) {
  const names = ['mockwire', '@suites/unit', addEmptyPackage(folder)];
  const measure = (name) => runProgram(folder, 'import.mjs', name);
  // Untimed, to fill the file cache.
  takeTurns(names, 1, measure);
  // An import is short and noisy, so it gets more samples.
  const samples = takeTurns(names, runs * 3, measure);
  table('Import', samples, { ms: (time) => time });
}

/** Shows what Node's loader takes for any package. */
function addEmptyPackage(project) {
  const name = 'empty-package';
  const folder = join(project, 'node_modules', name);
  mkdirSync(folder, { recursive: true });
  const manifest = { name, type: 'module', exports: './index.js' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'index.js'), 'export {};');
  return name;
}
