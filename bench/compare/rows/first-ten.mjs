import { CONTENDERS } from '../contenders.mjs';
import { runProgram, select, takeTurns } from '../measure.mjs';
import { compare, table } from '../report.mjs';

const LIMITS = { 'mockwire-reflection': 4.4, 'mockwire-vitest': 4.9 };

export function firstTen({ folder, runs, only }) {
  // Ten cycles are short and noisy, so they get more samples.
  const samples = takeTurns(select(CONTENDERS, only), runs * 3, (name) =>
    runProgram(folder, 'first-ten.mjs', name),
  );
  const read = ({ each }) => each;
  // The sum shows whether a library has only moved work from its first cycle into its import.
  table('First ten cycles', samples, {
    'µs each': read,
    'Import, ms': ({ importMs }) => importMs,
    'Import and all ten, ms': ({ importMs, cyclesMs }) => importMs + cyclesMs,
  });
  for (const [ours, limit] of Object.entries(LIMITS)) {
    compare(samples, { read, ours, rival: 'vitest-mock-extended', limit });
  }
}
