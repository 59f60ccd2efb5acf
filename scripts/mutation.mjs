// Runs Stryker with the given arguments. It is installed in a temporary folder on first use, so
// that `npm ci` does not fetch its 170 packages for everyone.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './entries.mjs';
import { toolPath } from './tools.mjs';

const VERSION = '9.6.1';
const folder = join(realpathSync(tmpdir()), `mockwire-stryker-${VERSION}`);

// npm writes this file last.
if (!existsSync(join(folder, 'node_modules/.package-lock.json'))) install();
linkVitest();

const stryker = toolPath('@stryker-mutator/core', 'stryker', folder);
const { status } = spawnSync(process.execPath, [stryker, 'run', ...process.argv.slice(2)], {
  cwd: root,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;

function install() {
  const dependencies = {
    '@stryker-mutator/core': VERSION,
    '@stryker-mutator/vitest-runner': VERSION,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  execSync('npm install --legacy-peer-deps --ignore-scripts --no-audit --no-fund', {
    cwd: folder,
    stdio: 'inherit',
  });
}

/** Stryker's runner imports Vitest as a peer. It gets the one that this checkout's tests use. */
function linkVitest() {
  const link = join(folder, 'node_modules/vitest');
  rmSync(link, { recursive: true, force: true });
  symlinkSync(join(root, 'node_modules/vitest'), link, 'junction');
}
