import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const tsc = join(
  dirname(createRequire(import.meta.url).resolve('typescript/package.json')),
  'bin/tsc',
);
const project = fileURLToPath(new URL('tsconfig.json', import.meta.url));

// The other files in this folder are compiled, never run. An unneeded `@ts-expect-error` is an error too.
test('right uses compile with no cast, and wrong ones do not', { timeout: 120_000 }, () => {
  const run = spawnSync(process.execPath, [tsc, '-p', project], { encoding: 'utf8' });
  expect(run.stdout + run.stderr).toBe('');
  expect(run.status).toBe(0);
});
