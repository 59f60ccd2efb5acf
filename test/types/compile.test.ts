import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { compileTypeTests, MODES } from './compile.js';

const tsc = join(
  dirname(createRequire(import.meta.url).resolve('typescript/package.json')),
  'bin/tsc',
);

// The other files in this folder are compiled, never run. An unneeded `@ts-expect-error` is an error too.
test.for(MODES)(
  'right uses compile with no cast, and wrong ones do not: %s',
  { timeout: 120_000 },
  (mode) => {
    expect(compileTypeTests(tsc, mode)).toEqual({ status: 0, output: '' });
  },
);

test('the error for a misspelt member names it', { timeout: 120_000 }, () => {
  const folder = join(import.meta.dirname, 'projects/misspelt');
  const { stdout } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' });
  const errors = stdout.split(/^(?=\S)/m);
  const misspelt = readFileSync(join(folder, 'calls.ts'), 'utf8')
    .split('\n')
    .flatMap((line, index) => (line.includes('lable') ? [index + 1] : []));
  expect(errors.map((error) => Number(/^calls\.ts\((\d+)/.exec(error)?.[1]))).toEqual(misspelt);
  for (const error of errors)
    expect(error).toMatch(/'lable'|'\{ lable: \w+; \}' (?:has no|is missing)/);
});
