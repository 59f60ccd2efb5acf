// The measures and their targets, as ratios to hand-written fakes with no plugin.
import { median } from '../compare/report.mjs';
import { timeTests } from './runners.mjs';

const LAZY_TARGET = { vitest: 0.67, jest: 0.5 };

/** `tests` names one of the application's sets of test files. */
export const ROWS = {
  cold: { tests: 'one', side: 'plugin', cold: true, time: 1.25, memory: 1.5 },
  warm: { tests: 'one', side: 'plugin', time: 1.1, memory: 1.5 },
  'lazy-one': { tests: 'one', side: 'lazy', time: LAZY_TARGET },
  edited: { tests: 'one', side: 'plugin', edited: true },
  'lazy-edited': { tests: 'one', side: 'lazy', edited: true },
  many: { tests: 'many', side: 'plugin', time: 1.1 },
  lazy: { tests: 'many', side: 'lazy', time: LAZY_TARGET },
  unrelated: { tests: 'unrelated', side: 'plugin', time: 1.05 },
  'many-cold': { tests: 'many', side: 'plugin', cold: true, time: 1.1 },
  'lazy-cold': { tests: 'many', side: 'lazy', cold: true, time: LAZY_TARGET },
  'unrelated-cold': { tests: 'unrelated', side: 'plugin', cold: true, time: 1.05 },
};

/**
 * Yields each row's result. `app.tests[set]` has the files as `{ fakes, mockwire }`. Rows that run
 * the same files from the same state of the caches share the samples of their baseline.
 */
export async function* measureRows(app, names, { runs, warmUp = true }) {
  const stateOf = (name) => `${ROWS[name].tests} ${ROWS[name].cold} ${ROWS[name].edited}`;
  for (const state of new Set(names.map(stateOf))) {
    const group = names.filter((name) => stateOf(name) === state);
    const { tests, cold, edited } = ROWS[group[0]];
    const { fakes, mockwire } = app.tests[tests];
    const contenders = [
      () => timeTests(app, 'plain', fakes, { cold, edited }),
      ...group.map((name) => () => timeTests(app, ROWS[name].side, mockwire, { cold, edited })),
    ];
    if (warmUp && !cold) await takeTurns(contenders, 1);
    if (runs === 0) continue;
    const [baseline, ...others] = await takeTurns(contenders, runs);
    for (const [index, name] of group.entries()) {
      const { time, memory } = ROWS[name];
      const targets = { time: time?.[app.runner] ?? time, memory };
      yield compare(name, baseline, others[index], targets);
    }
  }
}

/** Both applications run with the plugin and from cold caches, so that all of its work counts. */
export async function measureGrowth(small, large, { runs }) {
  const contenders = [small, large].map(
    (app) => () => timeTests(app, 'plugin', app.tests.one.mockwire, { cold: true }),
  );
  const [before, after] = await takeTurns(contenders, runs);
  return compare('growth', before, after, { time: 10, memory: 10 });
}

/** Each round starts one contender later than the last, so that drift hits all alike. */
async function takeTurns(contenders, rounds) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      samples[index].push(await contenders[index]());
    }
  }
  return samples;
}

function compare(name, baseline, measured, targets) {
  const figure = (key, unit, digits, target) => {
    const sides = [measured, baseline].map((samples) => samples.map((sample) => sample[key]));
    // The machine's speed drifts, so each sample is set against the baseline's of the same round.
    const ratio = median(sides[0].map((value, round) => value / sides[1][round]));
    if (Number.isNaN(ratio)) return { missed: false, text: 'not measured' };
    const missed = target !== undefined && ratio > target;
    const verdict = target === undefined ? '' : `, at most ${target}: ${missed ? 'MISSED' : 'met'}`;
    const values = sides.map((side) => summarize(side, digits)).join(' / ');
    return { missed, text: `${values} ${unit}, ratio ${ratio.toFixed(2)}${verdict}` };
  };
  const time = figure('seconds', 's', 2, targets.time);
  const cpu = figure('cpu', 's', 2);
  const memory = figure('megabytes', 'MB', 0, targets.memory);
  return {
    missed: time.missed || memory.missed,
    text: `  ${name.padEnd(14)} time ${time.text} | CPU ${cpu.text} | memory ${memory.text}`,
  };
}

function summarize(values, digits) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map(
    (value) => value.toFixed(digits),
  );
  return values.length > 1 ? `${middle} (${least} to ${most})` : middle;
}
