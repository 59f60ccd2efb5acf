// Mutation-tests src/mocks and src/container. The method is in docs/performance.md.
import { execSync, fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../entries.mjs';
import { compile } from './compile.mjs';

const STRYKER = '@stryker-mutator/instrumenter@9';
const HANG = 8000;
const TARGET = 90;

const { values: options } = parseArgs({
  options: {
    folder: { type: 'string', default: join(root, 'node_modules/.cache/mutation') },
    budget: { type: 'string', default: '2000' },
    seconds: { type: 'string', default: 'Infinity' },
    survivors: { type: 'boolean', default: false },
  },
});
const { folder } = options;
const [resultsFile, buildFile] = [join(folder, 'results.json'), join(folder, 'build.json')];

// Stryker brings Babel along, so it stays out of the project's own dependencies.
if (!existsSync(join(folder, 'node_modules/@stryker-mutator/instrumenter'))) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  execSync(`npm install --ignore-scripts ${STRYKER}`, { cwd: folder, stdio: 'inherit' });
}

const { mutants, ...build } = await compile(folder);
writeFileSync(buildFile, JSON.stringify(build));
const surveyFile = join(folder, 'survey.bin');
rmSync(surveyFile, { force: true });
const earlier = existsSync(resultsFile) ? JSON.parse(readFileSync(resultsFile, 'utf8')) : {};

/** The worker's next message, or why none came. */
function reply(worker, limit) {
  return new Promise((resolve) => {
    const finish = (message) => {
      clearTimeout(timer);
      worker.off('message', finish).off('exit', crashed);
      resolve(message);
    };
    const crashed = () => finish({ status: 'crashed' });
    const timer = setTimeout(finish, limit, { status: 'timeout' });
    worker.on('message', finish).on('exit', crashed);
  });
}

async function startWorker() {
  const worker = fork(
    join(import.meta.dirname, 'worker.mjs'),
    [buildFile, options.budget, surveyFile],
    {
      execArgv: ['--max-old-space-size=700', '--max-semi-space-size=32'],
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    },
  );
  const { tests, leftOut } = await reply(worker, 300_000);
  if (!tests) {
    worker.kill('SIGKILL');
    throw new Error('The tests did not run without a mutant.');
  }
  console.log(`${mutants.length} mutants, ${tests} tests. Left out: ${leftOut.length}`);
  for (const line of leftOut) console.log(`  ${line}`);
  return worker;
}

const isDead = ({ status }) => status !== 'survived' && status !== 'uncovered';
const hashOf = ({ key }) => createHash('sha1').update(key).digest('hex');

// In the order of their hashes, so that a run cut short is a random sample.
const queue = mutants
  .map((mutant) => ({ ...mutant, hash: hashOf(mutant) }))
  .toSorted((a, b) => a.hash.localeCompare(b.hash));
const results = {};
const save = () => writeFileSync(resultsFile, JSON.stringify({ ...earlier, ...results }));

let worker = await startWorker();
const end = Date.now() + 1000 * Number(options.seconds);
for (const [index, { key: _key, hash, ...mutant }] of queue.entries()) {
  if (Date.now() > end) break;
  const last = earlier[hash];
  if (options.survivors && last && isDead(last)) {
    results[hash] = last;
    continue;
  }
  worker ??= await startWorker();
  worker.send({ ...mutant, hint: last?.by });
  const outcome = await reply(worker, HANG + 10 * Number(options.budget));
  results[hash] = { ...mutant, ...outcome };
  if (outcome.status === 'timeout' || outcome.status === 'crashed') {
    worker.kill('SIGKILL');
    worker = undefined;
  }
  if (index % 100 === 0) {
    console.log(`${index} of ${queue.length}`);
    save();
  }
}
worker?.kill();
save();

const tried = Object.values(results);
const oneLine = (code) => code.replace(/\s+/g, ' ').slice(0, 70);
const alive = tried
  .filter((result) => !isDead(result))
  .toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
for (const { file, line, status, original, replacement } of alive) {
  console.log(`${file}:${line} ${status}: ${oneLine(original)} => ${oneLine(replacement)}`);
}
for (const prefix of ['src/mocks', 'src/container', 'src']) {
  const part = tried.filter(({ file }) => file.startsWith(prefix));
  const counts = {};
  for (const { status } of part) counts[status] = (counts[status] ?? 0) + 1;
  const score = (100 * part.filter(isDead).length) / part.length;
  console.log(`${prefix}: ${score.toFixed(1)}% of ${part.length}`, counts);
  if (prefix === 'src' && !(score >= TARGET)) process.exitCode = 1;
}
