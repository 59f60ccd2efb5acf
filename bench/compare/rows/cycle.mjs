import { CONTENDERS } from '../contenders.mjs';
import { runProgram, select, takeTurns } from '../measure.mjs';
import { compare, table } from '../report.mjs';

export function cycle({ folder, runs, ms, only }) {
  const samples = takeTurns(select(CONTENDERS, only), runs, (name) =>
    runProgram(folder, 'cycle.mjs', name, ms),
  );
  const read = ({ warm }) => warm;
  table('Cycle', samples, { 'Warm, µs': read, 'Warm, CPU µs': ({ cpu }) => cpu });
  for (const ours of ['mockwire-reflection', 'mockwire-known-type']) {
    compare(samples, { read, ours, rival: 'ts-mockito', limit: 13 });
    compare(samples, { read, ours, rival: 'suites', limit: 1 / 5 });
  }
}
