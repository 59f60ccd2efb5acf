// The docs must name everything that a user can import or catch.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readEntries, root } from '../../scripts/entries.mjs';
import { DOUBTS } from '../../src/mocks/doubts/table.js';

const read = (path: string) => readFileSync(join(root, path), 'utf8');
const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((m) => m[1]);
const filesIn = (folder: string, extension: string) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(extension))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`);

// The root entry belongs in the reference. A subpath has a page of its own.
const reference = read('docs/reference.md');
const everyPage = filesIn('docs', '.md').map(read).join('\n');

test.each(readEntries())('the docs name each export of $specifier', ({ source, subpath }) => {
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

  const text = subpath === '.' ? reference : everyPage;

  // Guards the patterns above: only a module that works by being imported has no names.
  expect(names.length > 0 || /^export default /m.test(code)).toBe(/^export /m.test(code));
  expect(names.filter((name) => !text.includes(`\`${name}\``))).toEqual([]);
});

const sources = filesIn('src', '.ts');
const CODE = /new MockwireError\(\s*'([A-Z]+_[A-Z_]+|DISPOSED)',\s/g;
const thrown = [...new Set(sources.flatMap((path) => matches(read(path), CODE)))].toSorted();
const codes = [...thrown, ...Object.keys(DOUBTS)].toSorted();

test('troubleshooting lists each error code of the source once', () => {
  const cells = matches(read('docs/troubleshooting.md'), /^\| (`[^|]*)\|/gm);
  expect(cells.flatMap((cell) => matches(cell, /`(\w+)`/g)).toSorted()).toEqual(thrown);
});

test("the manual's table of doubts has the source's codes, defaults and rules", () => {
  const rows = matches(read('docs/doubts.md'), /^\| (`.*)$/gm);
  expect(rows.map((row) => row.split(/ *\| */, 3))).toEqual(
    Object.entries(DOUBTS).map(([code, { level, rule }]) => [`\`${code}\``, level, rule]),
  );
});

// The constructor takes any string, for other packages, so the compiler does not check our own codes.
test('ErrorCode is exactly the error codes of the source', () => {
  const union = matches(read('src/support/error-code.ts'), /\| '(\w+)'/g);
  expect(union.toSorted()).toEqual(codes);
});

test('the source writes each code out, or passes on that of another error', () => {
  // An error with an empty code only marks a line of the test, and is never thrown.
  const computed = /new MockwireError\((?!\s*(?:'[A-Z_]+'|\w+\.code),)|extends MockwireError/;
  expect(sources.filter((path) => computed.test(read(path)))).toEqual([]);
});
