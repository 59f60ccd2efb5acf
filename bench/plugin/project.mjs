// Builds the product and installs it, with the libraries of the generated application.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/entries.mjs';

/** Builds a copy of the product as `node_modules/mockwire`, beside links to this repository's packages. */
export function installProduct(folder) {
  const modules = join(folder, 'node_modules');
  const names = readdirSync(join(root, 'node_modules')).filter((name) => !name.startsWith('.'));
  linkPackages(names, modules);
  copyProduct(buildProduct(join(folder, 'build')), join(modules, 'mockwire'));
}

/** Installs a build with its own dependencies only, so that it finds the application's libraries. */
export function installBuild(folder, dist) {
  const product = join(folder, 'node_modules/mockwire');
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  copyProduct(dist, product);
  linkPackages(
    names.filter((name) => existsSync(join(root, 'node_modules', name))),
    join(product, 'node_modules'),
  );
}

/** Builds in `copy`, which leaves the repository's dist/ alone, and gives the new dist folder. */
export function buildProduct(copy) {
  for (const name of ['src', 'scripts', 'package.json', 'tsconfig.json']) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: copy, stdio: 'inherit' });
  return join(copy, 'dist');
}

/** The install is kept for the next run, under a name that changes with the list of libraries. */
export function installLibraries() {
  const manifest = readFileSync(join(import.meta.dirname, 'libraries/package.json'));
  const hash = createHash('sha256').update(manifest).digest('hex').slice(0, 12);
  const folder = join(realpathSync(tmpdir()), `mockwire-bench-libraries-${hash}`);
  // npm writes this file last.
  if (existsSync(join(folder, 'node_modules/.package-lock.json'))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), manifest);
  execSync('npm install --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  return folder;
}

function copyProduct(dist, product) {
  cpSync(dist, join(product, 'dist'), { recursive: true });
  cpSync(join(root, 'package.json'), join(product, 'package.json'));
}

function linkPackages(names, modules) {
  for (const name of names) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), join(modules, name), 'junction');
  }
}
