import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { select, takeTurns } from '../measure.mjs';
import { compare, figure, median, table } from '../report.mjs';
import { typescriptService } from '../service.mjs';
import { STYLES, testFile } from '../test-files.mjs';

const TESTS = 10;
const compilerOptions = {
  target: 'es2022',
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

export function suite({ folder, runs, files, slice, only, withoutNest }) {
  const names = select(Object.keys(STYLES), only);
  const all = Array.from({ length: files }, (_, index) => `shop-${index}.test.ts`);
  const slices = Array.from({ length: Math.ceil(files / slice) }, (_, index) =>
    all.slice(index * slice, (index + 1) * slice),
  );
  const project = (name) => join(folder, 'suite', name);
  for (const name of names) {
    generate(project(name), name, files, withoutNest);
    // Untimed, so it also fills the caches.
    runVitest(project(name), ['wrong.test.ts'], { passed: 1, failed: 2 });
  }

  const parts = takeTurns(names, runs * slices.length, (name, round) => {
    const chosen = slices[round % slices.length];
    return runVitest(project(name), chosen, { passed: chosen.length * TESTS, failed: 0 });
  });
  const totals = (times) =>
    Array.from({ length: runs }, (_, run) =>
      times.slice(run * slices.length, (run + 1) * slices.length).reduce((a, b) => a + b),
    );
  const samples = Object.fromEntries(names.map((name) => [name, totals(parts[name])]));
  const mode = slices.length > 1 ? `, in ${slices.length} slices` : '';
  table(`${files} files of ${TESTS} tests${mode}`, samples, { Seconds: (time) => time });
  compare(samples, { ours: 'mockwire', rivals: ['suites'], most: 1 });
  compare(samples, { ours: 'mockwire', rivals: ['hand-written'], most: 1.05 });
  if (slices.length > 1 && parts.mockwire) compareSlices(parts);
}

/** A few slow seconds of the machine move a total by more than the target allows, but not this. */
function compareSlices({ mockwire, ...rivals }) {
  for (const [name, times] of Object.entries(rivals)) {
    const ratios = mockwire.map((time, index) => time / times[index]).toSorted((a, b) => a - b);
    const half = Math.floor(ratios.length / 2);
    const [all, low, high] = [ratios, ratios.slice(0, half), ratios.slice(-half)].map((part) =>
      figure(median(part)),
    );
    console.log(`       slice by slice, ${all}× the time of ${name} (quartiles ${low} to ${high})`);
  }
}

function generate(project, name, files, withoutNest) {
  mkdirSync(project, { recursive: true });
  const write = (file, text) => writeFileSync(join(project, file), text);
  write('package.json', '{ "type": "module" }');
  write('tsconfig.json', JSON.stringify({ compilerOptions }));
  // Suites needs the globals, so all have them.
  write('vitest.config.js', 'export default { test: { globals: true } };');
  const order = (id) => ({ id, sku: 7, email: 'ada@example.com' });
  const cases = Array.from({ length: TESTS }, (_, id) => ({ id, order: order(id) }));
  for (let index = 0; index < files; index++) {
    write(`shop-${index}.ts`, typescriptService({ withoutNest }));
    write(`shop-${index}.test.ts`, testFile(name, `./shop-${index}.js`, cases));
  }
  const orders = [order(1), order(2), { ...order(1), email: 'bob@example.com' }];
  const wrong = orders.map((placed) => ({ id: 1, order: placed }));
  write('wrong.test.ts', testFile(name, './shop-0.js', wrong));
}

/** Seconds from the start of the process to its exit. */
function runVitest(project, files, expected) {
  const vitest = dirname(
    createRequire(join(project, 'package.json')).resolve('vitest/package.json'),
  );
  const report = ['--reporter=default', '--reporter=json', '--outputFile=result.json'];
  const args = [join(vitest, 'vitest.mjs'), 'run', ...report, ...files];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: project,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  const counted = () => {
    const result = JSON.parse(readFileSync(join(project, 'result.json'), 'utf8'));
    return result.numPassedTests === expected.passed && result.numFailedTests === expected.failed;
  };
  if (status !== (expected.failed ? 1 : 0) || !counted()) {
    throw new Error(`${project} should give ${JSON.stringify(expected)}:\n${stdout}${stderr}`);
  }
  return seconds;
}
