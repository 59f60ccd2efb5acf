// mockwire beside other ways to mock. bench/README.md has the method.
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { describeMachine } from './report.mjs';
import { cycle } from './rows/cycle.mjs';
import { firstTen } from './rows/first-ten.mjs';
import { heap } from './rows/heap.mjs';
import { scaling } from './rows/scaling.mjs';
import { createWorkspace } from './workspace.mjs';

const ROWS = { cycle, 'first-ten': firstTen, heap, scaling };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    ms: { type: 'string', default: '400' },
    only: { type: 'string' },
    dist: { type: 'string' },
    keep: { type: 'boolean' },
  },
});
const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) throw new Error(`No row "${unknown}". The rows: ${Object.keys(ROWS).join(', ')}.`);
const options = {
  runs: wholeNumber('runs'),
  ms: wholeNumber('ms'),
  only: values.only?.split(','),
};

const folder = createWorkspace(values.dist);
try {
  console.log(describeMachine());
  for (const name of positionals.length ? positionals : Object.keys(ROWS)) {
    ROWS[name]({ ...options, folder });
  }
  console.log(`\n${describeMachine()}`);
} finally {
  if (values.keep) console.log(`Kept ${folder}`);
  else rmSync(folder, { recursive: true });
}

function wholeNumber(name) {
  const value = Number(values[name]);
  if (!Number.isInteger(value) || value < 1) {
    throw new Error(`--${name} takes a whole number from 1.`);
  }
  return value;
}
