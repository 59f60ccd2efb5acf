// Tries the mutants that the parent sends. It may hang or crash, so it is a process of its own.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { World } from './world.mjs';

const { modules, tests: files } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const surveyFile = process.argv[4];
const budget = Number(process.argv[3]);
const SLOW_TEST = 20;
const TIMEOUT = 1500;

// The instrumented source reads its switch here, and writes its coverage.
const stryker = (globalThis.__stryker__ = {
  activeMutant: undefined,
  covering: false,
  mutantCoverage: { static: {}, perTest: {} },
});
process.on('unhandledRejection', () => {});

function activate(id, hitLimit) {
  Object.assign(stryker, { activeMutant: id, hitCount: 0, hitLimit });
}

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function failureOf(test) {
  let timer;
  const late = new Promise((_, reject) => (timer = setTimeout(reject, TIMEOUT, 'timed out')));
  try {
    await Promise.race([test.run(), late]);
    return undefined;
  } catch (error) {
    return { error };
  } finally {
    clearTimeout(timer);
  }
}

let warm = new World(modules);

/** Runs every test without a mutant, to learn which tests reach which mutants. */
async function survey() {
  const usable = [];
  const leftOut = [];
  const covering = new Map();
  const hits = new Map();
  stryker.covering = true;

  for (const file of files) {
    stryker.currentTestId = undefined;
    const tests = await warm.testsOf(file).catch((error) => void leftOut.push(`${file}: ${error}`));
    for (const [index, test] of (tests ?? []).entries()) {
      if (test.name.includes('> the exported tests')) continue;
      stryker.currentTestId = test.name;
      let failure = await failureOf(test);
      // The second run shows that the test can be repeated, and what it costs once warm.
      stryker.covering = false;
      const start = cpuTime();
      failure ??= await failureOf(test);
      const time = cpuTime() - start;
      stryker.covering = true;
      const reached = Object.entries(stryker.mutantCoverage.perTest[test.name] ?? {});
      delete stryker.mutantCoverage.perTest[test.name];
      if (failure) {
        leftOut.push(`${test.name}: ${String(failure.error).slice(0, 100)}`);
        continue;
      }
      const entry = { file, index, name: test.name, time, kills: new Map() };
      usable.push(entry);
      for (const [id, count] of reached) {
        if (!covering.has(id)) covering.set(id, []);
        covering.get(id).push(entry);
        hits.set(id, Math.max(hits.get(id) ?? 0, count));
      }
    }
  }
  stryker.covering = false;
  const loadedWith = new Map(Object.entries(stryker.mutantCoverage.static));
  return { usable, leftOut, covering, hits, loadedWith };
}

// A worker that replaces a dead one reuses the survey.
if (!existsSync(surveyFile)) writeFileSync(surveyFile, serialize(await survey()));
const { usable, leftOut, covering, hits, loadedWith } = deserialize(readFileSync(surveyFile));
for (const file of new Set(usable.map((test) => test.file))) await warm.testsOf(file);

async function fails(world, { file, index }, id) {
  if (world === warm) await world.testsOf(file);
  activate(id, id && 1000 + 100 * ((hits.get(id) ?? 0) + (loadedWith.get(id) ?? 0)));
  try {
    return (await failureOf((await world.testsOf(file))[index])) !== undefined;
  } catch {
    return true;
  } finally {
    activate(undefined);
  }
}

/** Likely killers first: the last run's, those of nearby mutants, then the folder's own tests. */
function ordered(tests, { file, line, hint }) {
  const rank = (test) => {
    if (test.name === hint) return -1e9;
    const near = test.kills.get(file)?.some((other) => Math.abs(other - line) < 6);
    const own = /^test\/(mocks|container)\//.test(test.file);
    const repeated = /^test\/behaviour.* #[1-9] > /.test(test.name);
    return (
      (near ? -1e6 : 0) +
      (repeated ? 2e3 : own ? 0 : 1e2) +
      (test.time > SLOW_TEST ? 1e4 : test.time)
    );
  };
  return tests
    .map((test) => [rank(test), test])
    .toSorted(([a], [b]) => a - b)
    .map(([, test]) => test);
}

/** A failure counts only if the same test passes without the mutant straight afterwards. */
async function killerOf(mutant) {
  const { id } = mutant;
  let end = cpuTime() + budget;
  for (const test of ordered(covering.get(id) ?? [], mutant)) {
    if (cpuTime() > end) break;
    if (test.time > budget && test.name !== mutant.hint) continue;
    if (!(await fails(warm, test, id))) continue;
    if (!(await fails(warm, test))) return test;
    warm = new World(modules);
    if (!(await fails(warm, test)) && (await fails(warm, test, id))) {
      warm = new World(modules);
      return test;
    }
  }

  // Code that runs while modules load, or whose result is cached, needs the modules loaded again.
  const cold = new World(modules);
  const isStatic = loadedWith.has(id);
  end = cpuTime() + (isStatic ? 2 * budget : budget / 10);
  for (const test of ordered(isStatic ? usable : (covering.get(id) ?? []), mutant)) {
    if (cpuTime() > end) break;
    if ((await fails(cold, test, id)) && !(await fails(new World(modules), test))) return test;
  }
  return undefined;
}

async function judge(mutant) {
  const killer = await killerOf(mutant);
  killer?.kills.set(mutant.file, [...(killer.kills.get(mutant.file) ?? []), mutant.line]);
  const covered = covering.has(mutant.id) || loadedWith.has(mutant.id);
  process.send({
    status: killer ? 'killed' : covered ? 'survived' : 'uncovered',
    by: killer?.name,
  });
}

process.on('message', (mutant) => void judge(mutant));
process.on('disconnect', () => process.exit());
process.send({ tests: usable.length, leftOut });
