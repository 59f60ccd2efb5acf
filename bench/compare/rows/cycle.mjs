import { runProgram, select, takeTurns } from '../measure.mjs';
import { compare, table } from '../report.mjs';

const VI_FN = ['vitest-mock-extended', 'golevelup'];
const PEERS = ['suites', 'nest-use-mocker', ...VI_FN, 'ts-mockito'];
const OURS = ['mockwire-reflection', 'mockwire-vitest', 'mockwire-ts-mockito'];

export function cycle({ folder, runs, ms, only }) {
  const samples = takeTurns(select([...OURS, ...PEERS, 'hand-written'], only), runs, (name) =>
    runProgram(folder, 'cycle.mjs', name, ms),
  );
  const read = ({ warm }) => warm;
  table('Cycle', samples, {
    'Warm, µs': read,
    'Warm, CPU µs': ({ cpu }) => cpu,
    'First ten, µs each': ({ cold }) => cold,
  });
  compare(samples, { read, ours: 'mockwire-reflection', rivals: PEERS, most: 1 / 2 });
  compare(samples, { read, ours: 'mockwire-vitest', rivals: VI_FN, most: 1 });
  compare(samples, { read, ours: 'mockwire-ts-mockito', rivals: ['ts-mockito'], most: 3 });
}
