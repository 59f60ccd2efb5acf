// A temporary project that has the peers and the built product in node_modules.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from '../../scripts/entries.mjs';
import { javascriptService } from './service.mjs';

export function createWorkspace(dist) {
  if (dist && !existsSync(join(dist, 'index.js'))) {
    throw new Error(`--dist takes a folder that \`npm run build\` wrote; ${dist} has no index.js.`);
  }
  // Inside the peers' folder, so that mockwire and the peers resolve the same Vitest.
  const folder = mkdtempSync(join(installPeers(), 'run-'));
  try {
    const product = join(folder, 'node_modules/mockwire');
    cpSync(dist ? resolve(dist) : build(join(folder, 'source')), join(product, 'dist'), {
      recursive: true,
    });
    cpSync(join(root, 'package.json'), join(product, 'package.json'));
    rmSync(join(folder, 'source'), { recursive: true, force: true });
    cpSync(join(import.meta.dirname, 'programs'), folder, { recursive: true });
    writeFileSync(join(folder, 'service.mjs'), javascriptService());
    return folder;
  } catch (error) {
    rmSync(folder, { recursive: true });
    throw error;
  }
}

/** The install is kept for the next run, under a name that changes with the list of peers. */
function installPeers() {
  const manifest = readFileSync(join(import.meta.dirname, 'peers/package.json'));
  const hash = createHash('sha256').update(manifest).digest('hex').slice(0, 12);
  const folder = join(realpathSync(tmpdir()), `mockwire-bench-peers-${hash}`);
  // npm writes this file last.
  if (existsSync(join(folder, 'node_modules/.package-lock.json'))) return folder;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), manifest);
  execSync('npm install --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  return folder;
}

function build(copy) {
  for (const name of ['src', 'scripts', 'package.json', 'tsconfig.json']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: copy, stdio: 'inherit' });
  return join(copy, 'dist');
}
