// Runs the samples named on the command line, or all of them, against the package built in dist/.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './entries.mjs';
import generateClients from './prisma.mjs';
import { toolPath } from './tools.mjs';

/** A sample's configuration file tells which runner it uses; the value runs that. */
const runners = {
  'vitest.config.ts': (cwd) => node(cwd, toolPath('vitest'), 'run'),
  'jest.config.cjs': (cwd) => node(cwd, toolPath('jest')),
  'tsconfig.build.json': compileAndTest,
};

const folder = join(root, 'samples');
const all = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;

generateClients();
const failed = chosen.filter((name) => !passes(name));
if (failed.length > 0) {
  console.error(`Failed samples: ${failed.join(', ')}`);
  process.exitCode = 1;
}

function passes(name) {
  const cwd = join(folder, name);
  const config = Object.keys(runners).find((file) => existsSync(join(cwd, file)));
  if (!config) {
    console.error(`Found no ${Object.keys(runners).join(' or ')} in samples/${name}.`);
    return false;
  }
  return runners[config](cwd);
}

/** Node 20 runs no TypeScript. The files are named, since `node --test` passes when it finds none. */
function compileAndTest(cwd) {
  rmSync(join(cwd, 'dist'), { recursive: true, force: true });
  if (!node(cwd, toolPath('typescript', 'tsc'), '--project', 'tsconfig.build.json')) return false;
  const files = readdirSync(join(cwd, 'dist/test')).filter((file) => file.endsWith('.test.js'));
  return files.length > 0 && node(cwd, '--test', ...files.map((file) => `dist/test/${file}`));
}

function node(cwd, ...args) {
  return spawnSync(process.execPath, args, { cwd, stdio: 'inherit' }).status === 0;
}
