// Runs the samples named on the command line, or all of them, against the package built in dist/.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './entries.mjs';
import { toolPath } from './tools.mjs';

/** A sample's configuration file tells which runner it uses; the value gives Node's arguments. */
const runners = {
  'vitest.config.ts': () => [toolPath('vitest'), 'run'],
};

const folder = join(root, 'samples');
const all = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;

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
  return spawnSync(process.execPath, runners[config](), { cwd, stdio: 'inherit' }).status === 0;
}
