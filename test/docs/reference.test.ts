// The docs must name everything that a user can import or catch.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readEntries, root } from '../../scripts/entries.mjs';

const read = (path: string) => readFileSync(join(root, path), 'utf8');
const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((m) => m[1]);
const reference = read('docs/reference.md');

test.each(readEntries())('the reference names each export of $specifier', ({ source }) => {
  const code = read(source);
  const names = [
    ...matches(code, /^export (?:type )?\{([^}]*)\}/gm).flatMap((list) =>
      matches(list, /(\w+)\s*(?:,|$)/g),
    ),
    ...matches(
      code,
      /^export (?:abstract |async )?(?:const|function|class|interface|type) (\w+)/gm,
    ),
  ];

  expect(names).not.toEqual([]);
  expect(names.filter((name) => !reference.includes(`\`${name}\``))).toEqual([]);
});

test('the reference lists exactly the error codes of the source', () => {
  const thrown = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => matches(read(`src/${path}`), /new MockwireError\(\s*'([A-Z_]+)'/g));
  const listed = matches(reference, /^\| `([A-Z_]+)` /gm);

  expect(listed.toSorted()).toEqual([...new Set(thrown)].toSorted());
});
