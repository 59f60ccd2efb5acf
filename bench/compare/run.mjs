// mockwire beside other ways to mock. docs/performance.md has the method.
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { describeMachine } from './report.mjs';
import { call } from './rows/call.mjs';
import { cycle } from './rows/cycle.mjs';
import { firstTen } from './rows/first-ten.mjs';
import { heap } from './rows/heap.mjs';
import { importing } from './rows/import.mjs';
import { scaling } from './rows/scaling.mjs';
import { suite } from './rows/suite.mjs';
import { createWorkspace } from './workspace.mjs';

const ROWS = { cycle, 'first-ten': firstTen, call, import: importing, heap, scaling, suite };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    ms: { type: 'string', default: '400' },
    files: { type: 'string', default: '200' },
    slice: { type: 'string' },
    only: { type: 'string' },
    dist: { type: 'string' },
    'without-nest': { type: 'boolean' },
    keep: { type: 'boolean' },
  },
});
const unknown = positionals.find((name) => !Object.hasOwn(ROWS, name));
if (unknown) throw new Error(`No row "${unknown}". The rows: ${Object.keys(ROWS).join(', ')}.`);
const options = {
  runs: wholeNumber('runs'),
  ms: wholeNumber('ms'),
  files: wholeNumber('files'),
  slice: wholeNumber(values.slice ? 'slice' : 'files'),
  only: values.only?.split(','),
  withoutNest: values['without-nest'],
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
