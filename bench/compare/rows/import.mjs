import { runProgram, takeTurns } from '../measure.mjs';
import { compare, table } from '../report.mjs';

export function importing({ folder, runs }) {
  const names = ['mockwire', '@suites/unit'];
  const measure = (name) => runProgram(folder, 'import.mjs', name);
  // Untimed, to fill the file cache.
  takeTurns(names, 1, measure);
  // An import is short and noisy, so it gets more samples.
  const samples = takeTurns(names, runs * 3, measure);
  table('Import', samples, { ms: (time) => time });
  compare(samples, { ours: 'mockwire', rivals: ['@suites/unit'], most: 1 / 3 });
}
