// What the type plugin costs. docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { parseArgs } from 'node:util';
import { rolldown } from 'rolldown';
import { root } from '../../scripts/entries.mjs';
import { toolPath } from '../../scripts/tools.mjs';
import { FILES_PER_FEATURE, installProduct, writeProject } from './project.mjs';

const USAGE = 'npm run bench:plugin -- [sources=1000] [tests=200] [--runs 5] [--quick] [--keep]';
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    quick: { type: 'boolean' },
    keep: { type: 'boolean' },
  },
});
const [sources = 1000, tests = 200] = positionals.map(Number);
const runs = Number(flags.runs);
const step = 10 * FILES_PER_FEATURE;
const isMultiple = (value, of, least) => value >= least && value % of === 0;
if (!isMultiple(sources, step, 2 * step) || !isMultiple(tests, 10, 10) || !isMultiple(runs, 1, 1)) {
  console.error(`Usage: ${USAGE}`);
  console.error(`Sources: ${2 * step} or more, in steps of ${step}. Tests: in steps of 10.`);
  process.exit(1);
}
const sizes = [
  { sources: sources / 10, tests: tests / 10 },
  { sources, tests },
];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'mockwire-bench-')));
try {
  installProduct(scratch);
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
  console.log(`Medians of ${runs}, in seconds`);
  await (flags.quick ? timeTransformer() : timeVitest());
} finally {
  if (flags.keep) console.log(`The projects are in ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}

function timeVitest() {
  const [small, large] = sizes.map((size) => [generate(size, false), generate(size, true)]);
  const rows = {
    [label(sizes[0])]: compare(small, () => []),
    [label(sizes[1])]: compare(large, () => []),
    'one test file of those': compare(large, ({ tests }) => [tests[Math.floor(tests.length / 2)]]),
  };
  console.table(rows);
  const [tenth, whole] = Object.values(rows);
  const growth = (column) => (tenth[column] > 0 ? round(whole[column] / tenth[column]) : 'n/a');
  console.log(`Ten times the files: run x${growth('plugin')}, added time x${growth('added')}`);
}

function compare(projects, filter) {
  const time = (project) => {
    const start = performance.now();
    node(project.folder, toolPath('vitest'), 'run', ...filter(project));
    return (performance.now() - start) / 1000;
  };
  // An untimed run fills the disk cache. Then the two take turns to go first, so drift hits both.
  projects.forEach(time);
  const samples = [[], []];
  for (let run = 0; run < runs; run++) {
    for (const side of run % 2 ? [1, 0] : [0, 1]) samples[side].push(time(projects[side]));
  }
  const [baseline, plugin] = samples.map(median);
  const [baselineRange, pluginRange] = samples.map(
    (times) => `${round(Math.min(...times))}-${round(Math.max(...times))}`,
  );
  return {
    baseline: round(baseline),
    plugin: round(plugin),
    added: round(plugin - baseline),
    'added %': round((plugin / baseline - 1) * 100),
    'baseline range': baselineRange,
    'plugin range': pluginRange,
  };
}

async function timeTransformer() {
  // The transformer is no export of the package, so it is bundled apart.
  const file = join(scratch, 'node_modules/mockwire/dist/transformer.js');
  const bundle = await rolldown({
    input: join(root, 'src/plugin/transform.ts'),
    platform: 'node',
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
  });
  await bundle.write({ file, codeSplitting: false });
  await bundle.close();

  const rows = sizes.map((size) => {
    const project = generate(size, true);
    const manifest = `${project.folder}.json`;
    writeFileSync(manifest, JSON.stringify(project));
    const script = join(import.meta.dirname, 'transformer.mjs');
    const samples = Array.from({ length: runs }, () =>
      JSON.parse(node(project.folder, script, file, manifest)),
    );
    const of = (pick) => round(median(samples.map(pick)));
    const row = {
      'start and first test': of((s) => s.first),
      'other tests': of((s) => s.others),
      sources: of((s) => s.sources),
      total: of((s) => s.first + s.others + s.sources),
      'kB a test file': of((s) => s.bytes / 1000),
    };
    return [label(size), row];
  });
  console.table(Object.fromEntries(rows));
}

function generate(size, typed) {
  const name = `${typed ? 'plugin' : 'baseline'}-${size.sources}`;
  return writeProject(join(scratch, name), size, typed);
}

/** A run that fails has no time worth reporting. */
function node(cwd, ...args) {
  const env = { ...process.env, NO_COLOR: '1' };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  if (status !== 0) throw new Error(`A run in ${cwd} failed:\n${(stdout + stderr).slice(-5000)}`);
  return stdout;
}

function label({ sources, tests }) {
  return `${sources} sources, ${tests} tests`;
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function round(value) {
  return Number(value.toFixed(2));
}
