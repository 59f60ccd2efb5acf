// How long a user waits for tests, with mockwire and without. bench/README.md has the method.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { describeMachine } from '../compare/report.mjs';
import { countShape, generatePrisma, writeApplication } from './application.mjs';
import { buildProduct, installBuild, installLibraries } from './project.mjs';
import { measureGrowth, measureRow, ROWS } from './rows.mjs';

const ALL_ROWS = [...Object.keys(ROWS), 'growth'];

const { rows, runs, dist, keep } = readArguments();
const libraries = installLibraries();
// The applications are inside the libraries' folder, where Node finds the libraries.
const scratch = mkdtempSync(join(libraries, 'run-'));
try {
  const build = dist ?? buildProduct(join(scratch, 'product'));
  const prisma = generatePrisma(join(scratch, 'prisma'), libraries);
  const generate = (domains) => {
    const folder = join(scratch, `domains-${domains}`);
    installBuild(folder, build);
    return writeApplication(folder, { domains, libraries, prisma });
  };
  printHead();
  const app = generate(1);
  for (const name of rows) {
    if (name === 'growth') measureGrowth({ small: app, large: generate(10) }, runs);
    else measureRow(app, name, runs);
  }
} finally {
  if (keep) console.log(`The applications are in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}

function printHead() {
  const { files, models, loaded, needed } = countShape();
  console.log(describeMachine());
  console.log(`${files} source files and a Prisma client of ${models} models`);
  console.log(`The median service loads ${loaded} modules, and ${needed} without metadata`);
  console.log(`Medians of ${runs}: with mockwire / without, and in growth, large / small`);
}

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '3' },
      dist: { type: 'string' },
      keep: { type: 'boolean' },
    },
  });
  const { dist, keep } = values;
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) fail('--runs takes a whole number from 1.');
  if (dist && !existsSync(join(dist, 'index.js'))) {
    fail(`--dist takes a folder that \`npm run build\` wrote; ${dist} has no index.js.`);
  }
  const rows = positionals.length ? positionals.flatMap(rowsStartingWith) : ALL_ROWS;
  return { rows: new Set(rows), runs, dist, keep };
}

function rowsStartingWith(start) {
  const rows = ALL_ROWS.filter((name) => name.startsWith(start));
  if (!rows.length) fail(`There is no row ${start}. The rows are ${ALL_ROWS.join(', ')}.`);
  return rows;
}

function fail(message) {
  console.error(message);
  process.exit(2);
}
