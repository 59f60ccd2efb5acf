// Times one side of a comparison in an application.
//
// An application is `{ folder, libraries, jest, tsconfigs, edited, subjects }`. The runners are installed
// in `libraries`. `jest` is Jest's configuration without a transform, and Vitest's is vitest.config.mjs.
// `tsconfigs` names a file with `isolatedModules` and one without. `subjects` holds sets of classes to
// test, and `edited` is the file of the class in the set `one`.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toolPath } from '../../scripts/tools.mjs';
import { SIDES } from './sides.mjs';
import { STYLES } from './test-styles.mjs';

const RUNNERS = {
  vitest: {
    args: ['run', '--reporter=default', '--reporter=json'],
    config(_app, { plugin }, cache) {
      const plugins = plugin ? `mockwire(${JSON.stringify(plugin)}), ` : '';
      return `import own from './vitest.config.mjs';
${plugin ? "import mockwire from 'mockwire/vite';" : ''}
export default { ...own, cacheDir: ${JSON.stringify(cache)}, plugins: [${plugins}...own.plugins] };
`;
    },
  },
  jest: {
    args: ['--json', '--no-watchman', '--runTestsByPath'],
    config(app, { transformer }, cache) {
      const transform = { '\\.ts$': transformer(app.tsconfigs) };
      return `export default ${JSON.stringify({ ...app.jest, cacheDirectory: cache, transform })};\n`;
    },
  },
};

/** The seconds from the runner's start to its exit, either from cold caches or after an edit. */
export function timeTests(app, name, tests, { cold = false } = {}) {
  const { args, files, reportFile } = prepare(app, name, tests, cold);
  // Node's compile cache is off on every side, as it would carry work over into a cold run.
  const env = { ...process.env, NO_COLOR: '1', NODE_DISABLE_COMPILE_CACHE: '1' };
  const start = performance.now();
  const run = spawnSync(process.execPath, args, { cwd: app.folder, env, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0 || !passedAll(reportFile, files)) {
    const output = `${run.stdout}${run.stderr}`.slice(-6000);
    throw new Error(`The side ${name} did not pass in ${app.folder}:\n${output}`);
  }
  return seconds;
}

function prepare(app, name, tests, cold) {
  const side = SIDES[name];
  const runner = RUNNERS[side.runner];
  const caches = join(app.folder, 'node_modules/.cache');
  const reportFile = join(caches, 'report.json');
  const configFile = join(app.folder, `${name}.config.mjs`);
  const files = app.subjects[tests].map((subject) => {
    const file = join(app.folder, `${subject.stem}.${side.runner}-${side.style}.spec.ts`);
    writeOnce(file, STYLES[side.style](side.runner, subject));
    return file;
  });
  writeOnce(configFile, runner.config(app, side, join(caches, name)));

  if (cold) rmSync(caches, { recursive: true, force: true });
  else appendFileSync(join(app.folder, app.edited), '// An edit.\n');
  mkdirSync(caches, { recursive: true });
  rmSync(reportFile, { force: true });

  const tool = toolPath(side.runner, side.runner, app.libraries);
  const options = [...runner.args, `--config=${configFile}`, `--outputFile=${reportFile}`];
  return { args: [tool, ...options, ...files], files, reportFile };
}

/** Writing a file again could count as a second edit. */
function writeOnce(file, text) {
  if (existsSync(file)) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** A run has no time worth reporting unless it ran just these files, and passed all their tests. */
function passedAll(reportFile, files) {
  const report = JSON.parse(readFileSync(reportFile, 'utf8'));
  return (
    report.testResults.length === files.length && report.numPassedTests === report.numTotalTests
  );
}
