// Runs test files of an application under Vitest or Jest, with or without the plugin.
//
// An application is `{ folder, runner, tool, config, env?, caches, subject }`. `tool` is the runner's
// script, `caches` lists the folders where mockwire may keep results, and `subject` is the file that
// the single test file tests. `config` is the application's own configuration: a file's name for
// Vitest, and an object with one transformer for Jest.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeNode } from './process-tree.mjs';

/** The plugin's options on each side of a comparison. The plain side has no plugin. */
const SIDES = { plain: undefined, plugin: {}, lazy: { lazyImports: true } };

const RUNNERS = {
  vitest({ config }, side, cache) {
    const options = SIDES[side];
    const plugins = options ? `[mockwire(${JSON.stringify(options)})]` : '[]';
    return {
      args: ['run', '--reporter=default', '--reporter=json'],
      text: `import own from './${config}';
${options ? "import mockwire from 'mockwire/vite';" : ''}
export default { ...own, cacheDir: ${JSON.stringify(cache)}, plugins: [...${plugins}, ...own.plugins] };
`,
    };
  },
  jest({ config }, side, cache) {
    const options = SIDES[side];
    const [[pattern, transformer]] = Object.entries(config.transform);
    const wrapped = options
      ? ['mockwire/jest-transform', { transformer, ...options }]
      : transformer;
    const whole = { ...config, cacheDirectory: cache, transform: { [pattern]: wrapped } };
    return {
      args: ['--json', '--no-watchman', '--runTestsByPath'],
      text: `export default ${JSON.stringify(whole, null, 2)};\n`,
    };
  },
};

/** One run, whatever its outcome. `report` is the runner's JSON report, if it wrote one. */
export async function runTests(app, side, files, { cold = false, edited = false } = {}) {
  const scratch = join(app.folder, 'node_modules/.cache/bench');
  const cache = join(scratch, cold ? 'cold' : `${app.runner}-${side}`);
  const reportFile = join(scratch, 'report.json');
  const configFile = join(app.folder, `${app.runner}.${side}.config.mjs`);
  const { args, text } = RUNNERS[app.runner](app, side, cache);
  mkdirSync(scratch, { recursive: true });
  // With `allowJs` the file is part of the project, so writing it again would count as an edit.
  if (!existsSync(configFile) || readFileSync(configFile, 'utf8') !== text)
    writeFileSync(configFile, text);
  remove(reportFile);
  if (cold) remove(cache);
  if (edited) appendFileSync(join(app.folder, app.subject), '// An edit.\n');

  // Node's compile cache is off on every side, as it would carry work over into a cold run.
  const env = { ...process.env, ...app.env, NO_COLOR: '1', NODE_DISABLE_COMPILE_CACHE: '1' };
  const command = [app.tool, ...args, `--config=${configFile}`, `--outputFile=${reportFile}`];
  const run = () => timeNode([...command, ...files], { cwd: app.folder, env });
  const result = await (cold ? withoutFolders(app.caches, run) : run());
  const report = existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, 'utf8')) : undefined;
  return { ...result, report };
}

/** A run has no time worth reporting unless it ran just these files, and passed all their tests. */
export async function timeTests(app, side, files, options) {
  const { status, output, report, ...cost } = await runTests(app, side, files, options);
  const passed =
    status === 0 &&
    report?.testResults.length === files.length &&
    report.numPassedTests === report.numTotalTests;
  if (!passed) {
    throw new Error(`The ${side} side did not pass in ${app.folder}:\n${output.slice(-6000)}`);
  }
  return cost;
}

/** The folders are put back afterwards, so that a cold run does not cool the warm ones. */
async function withoutFolders(folders, work) {
  const aside = (folder) => `${folder}-aside`;
  const present = folders.filter((folder) => existsSync(folder));
  for (const folder of present) {
    remove(aside(folder));
    renameSync(folder, aside(folder));
  }
  try {
    return await work();
  } finally {
    folders.forEach(remove);
    for (const folder of present) renameSync(aside(folder), folder);
  }
}

const remove = (path) => rmSync(path, { recursive: true, force: true });
