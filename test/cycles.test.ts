// A cycle of imports, even of types alone, means that none of its files can be read on its own.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../scripts/entries.mjs';

function importsOf(file: string, code: string): string[] {
  return [...code.matchAll(/\b(?:from|import)\s*\(?\s*['"](\.[^'"]+)['"]/g)].map(([, specifier]) =>
    posix.join(posix.dirname(file), specifier).replace(/\.([cm]?)js$/, '.$1ts'),
  );
}

/** Lists at least one cycle for each group of files that import each other. */
function cyclesIn(sources: Record<string, string>): string[] {
  const cycles: string[] = [];
  const finished = new Set<string>();
  function visit(file: string, path: string[]): void {
    if (path.includes(file)) {
      cycles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    } else if (!finished.has(file)) {
      for (const next of new Set(importsOf(file, sources[file] ?? '')))
        visit(next, [...path, file]);
      finished.add(file);
    }
  }
  for (const file of Object.keys(sources)) visit(file, []);
  return cycles;
}

test('no file of src imports itself, at any distance', () => {
  const sources = Object.fromEntries(
    readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.[cm]?ts$/.test(file))
      .map((file) => [file.replaceAll('\\', '/'), readFileSync(join(root, 'src', file), 'utf8')]),
  );

  expect(importsOf('index.ts', sources['index.ts'])).toContain('container/mocker.ts');
  expect(cyclesIn(sources)).toEqual([]);
});

test.each([
  "import { a } from '../a.js';",
  "import type { A } from '../a.js';",
  "import {\n  type A,\n} from '../a.js';",
  "export * from '../a.js';",
  "import '../a.js';",
  "type A = import('../a.js').A;",
  "await import(\n  '../a.js'\n);",
])('the check finds a cycle that is closed by %j', (code) => {
  expect(
    cyclesIn({ 'a.ts': "import './b.js';", 'b.ts': "import './x/c.js';", 'x/c.ts': code }),
  ).toEqual(['a.ts -> b.ts -> x/c.ts -> a.ts']);
});

test('two ways to one file are no cycle', () => {
  expect(
    cyclesIn({
      'a.ts': "import './b.js'; import './c.js';",
      'b.ts': "import './c.js';",
      'c.ts': '',
    }),
  ).toEqual([]);
});
