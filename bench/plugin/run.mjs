// What the type plugin costs, and what lazyImports saves. bench/README.md has the method.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { countShape, generatePrisma, MOST_FILES, writeApplication } from './application.mjs';
import { buildProduct, installBuild, installLibraries } from './project.mjs';
import { measureGrowth, measureRows, ROWS } from './rows.mjs';

const ALL_ROWS = [...Object.keys(ROWS), 'growth'];
const QUICK_ROWS = Object.keys(ROWS).filter((name) => ROWS[name].tests === 'one');
const RUNNERS = ['vitest', 'jest'];

const { rows, runners, runs, suiteSize, dist, keep } = readArguments();
const libraries = installLibraries();
// The applications are inside the libraries' folder, where Node finds the libraries.
const scratch = mkdtempSync(join(libraries, 'run-'));
try {
  const build = dist ?? buildProduct(join(scratch, 'product'));
  const prisma = generatePrisma(join(scratch, 'prisma'), libraries);
  printHead();
  for (const runner of runners) {
    console.log(runner);
    await measure((domains) => {
      const folder = join(scratch, `${runner}-${domains}`);
      installBuild(folder, build);
      return writeApplication(folder, { runner, domains, suiteSize, libraries, prisma });
    });
  }
} finally {
  if (keep) console.log(`The applications are in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}

async function measure(generate) {
  const app = generate(1);
  const ratios = rows.filter((name) => name in ROWS);
  for await (const row of measureRows(app, ratios, { runs })) print(row);
  if (rows.includes('growth')) print(await measureGrowth(app, generate(10), { runs }));
}

function print({ text, missed }) {
  console.log(text);
  if (missed) process.exitCode = 1;
}

function printHead() {
  const { files, models, loaded, needed } = countShape();
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}`;
  console.log(`Node ${process.version}, ${machine}, load ${loadavg()[0].toFixed(1)}`);
  console.log(`${files} source files and a Prisma client of ${models} models`);
  console.log(`The median service loads ${loaded} modules, and ${needed} without metadata`);
  console.log(`A suite has ${suiteSize} test files`);
  console.log(`Medians of ${runs}: mockwire / fakes, and in growth, large / small`);
}

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runner: { type: 'string' },
      runs: { type: 'string' },
      files: { type: 'string', default: '8' },
      dist: { type: 'string' },
      quick: { type: 'boolean' },
      keep: { type: 'boolean' },
    },
  });
  const { runner, dist, quick, keep } = values;
  const runs = Number(values.runs ?? (quick ? 1 : 3));
  const suiteSize = Number(values.files);
  const unknown = positionals.find((name) => !ALL_ROWS.includes(name));
  if (unknown) fail(`There is no row ${unknown}. The rows are ${ALL_ROWS.join(', ')}.`);
  if (runner && !RUNNERS.includes(runner)) fail(`--runner takes ${RUNNERS.join(' or ')}.`);
  if (!Number.isInteger(runs) || runs < 1) fail('--runs takes a whole number from 1.');
  if (!Number.isInteger(suiteSize) || suiteSize < 2 || suiteSize > MOST_FILES) {
    fail(`--files takes a whole number from 2 to ${MOST_FILES}.`);
  }
  if (dist && !existsSync(join(dist, 'index.js'))) {
    fail(`--dist takes a folder that \`npm run build\` wrote; ${dist} has no index.js.`);
  }
  const usual = quick ? QUICK_ROWS : ALL_ROWS;
  const rows = positionals.length ? [...new Set(positionals)] : usual;
  return { rows, runners: runner ? [runner] : RUNNERS, runs, suiteSize, dist, keep };
}

function fail(message) {
  console.error(message);
  process.exit(2);
}
