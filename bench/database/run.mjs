// What a test with a database costs. bench/README.md has the method.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, loadavg } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { rolldown } from 'rolldown';
import { root } from '../../scripts/entries.mjs';
import { cases } from './cases.mjs';

const LIMIT_MS = 50;
const START_LIMIT_MS = 2000;
const TESTS = 100;

const [{ Mocker }, { addDatabase }] = await loadProduct();
if (process.argv[2] === 'start') {
  // This is what each test file pays: one process, with its first database.
  const [cpu, start] = [process.cpuUsage(), performance.now()];
  await addDatabase(new Mocker(), 'DB', cases[0].options);
  const { user, system } = process.cpuUsage(cpu);
  const { maxRSS } = process.resourceUsage();
  const figures = {
    ms: performance.now() - start,
    'CPU ms': (user + system) / 1000,
    MB: maxRSS / 1024,
  };
  console.log(
    JSON.stringify(figures, (_, value) => (typeof value === 'number' ? Math.round(value) : value)),
  );
  process.exit();
}
rmSync(join(root, 'node_modules/.cache/mockwire/database'), { recursive: true, force: true });
const startOnce = () => JSON.parse(execFileSync(process.execPath, [import.meta.filename, 'start']));
const cold = startOnce();
const warm = Array.from({ length: 5 }, startOnce).sort((a, b) => a.ms - b.ms)[2];
console.table({ 'first start': cold, 'later starts': warm });
if (warm.ms > START_LIMIT_MS) {
  console.error(`A later start takes over ${START_LIMIT_MS} ms.`);
  process.exitCode = 1;
}
console.log(
  `Node ${process.version}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}`,
);
const table = {};
for (const { name, options, run } of cases) {
  const times = [];
  for (let i = 0; i <= TESTS; i++) {
    const start = performance.now();
    const mocker = new Mocker();
    await addDatabase(mocker, 'DB', options);
    await run(mocker.getObject('DB'));
    mocker.dispose();
    times.push(performance.now() - start);
  }
  const first = times.shift();
  times.sort((a, b) => a - b);
  const mean = times.reduce((a, b) => a + b) / TESTS;
  const figures = {
    first,
    mean,
    median: times[TESTS / 2],
    p95: times[TESTS * 0.95 - 1],
    max: times.at(-1),
  };
  table[name] = Object.fromEntries(
    Object.entries(figures).map(([key, ms]) => [key, Math.round(ms)]),
  );
  if (mean > LIMIT_MS) {
    console.error(`${name}: the mean is over ${LIMIT_MS} ms.`);
    process.exitCode = 1;
  }
}
console.table(table);
if (process.getActiveResourcesInfo().includes('Timeout')) {
  console.error('A timer is left, which keeps the process alive.');
  process.exitCode = 1;
}

/** Built under node_modules, where it finds its peers and leaves dist/ alone. */
async function loadProduct() {
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const dir = mkdtempSync(join(cache, 'bench-database-'));
  const input = { index: 'src/index.ts', database: 'src/known-types/database/index.ts' };
  try {
    const bundle = await rolldown({
      cwd: root,
      input,
      platform: 'node',
      external: (id) => !/^(\.|src\/)/.test(id) && !isAbsolute(id),
      transform: { target: 'node20.19' },
    });
    await bundle.write({ dir, entryFileNames: '[name].mjs', chunkFileNames: '_[name].mjs' });
    await bundle.close();
    const load = (name) => import(pathToFileURL(join(dir, `${name}.mjs`)).href);
    return await Promise.all(Object.keys(input).map(load));
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
