import { runProgram, select } from '../measure.mjs';
import { figure, median, table, verdict } from '../report.mjs';

/** Linear growth gives 10. This leaves room for noise and for tables that double. Quadratic growth would give 100. */
const MOST_GROWTH = 20;

export function scaling({ folder, runs, only }) {
  const names = select(runProgram(folder, 'scaling.mjs'), only);
  const samples = Object.fromEntries(
    names.map((name) => [name, runProgram(folder, 'scaling.mjs', name, runs)]),
  );
  const growth = (key) => (sample) => sample.large[key] / sample.small[key];
  table('Ten times the size', samples, {
    'CPU time, ×': growth('ms'),
    'Memory, ×': growth('bytes'),
    'Larger, CPU ms': ({ large }) => large.ms,
    'Larger, KiB': ({ large }) => large.bytes / 1024,
  });
  for (const name of names) {
    const [time, memory] = ['ms', 'bytes'].map((key) => median(samples[name].map(growth(key))));
    const [{ small, large }] = samples[name];
    const text = large.characters ? `, ${small.characters} to ${large.characters} characters` : '';
    verdict(
      memory > 0 &&
        Math.max(time, memory) <= MOST_GROWTH &&
        large.characters <= small.characters * MOST_GROWTH,
      `${name}: ${figure(time)}× the time, ${figure(memory)}× the memory${text}`,
    );
  }
}
