// The docs check must be able to fail: each faulty page here has to be reported.
import { beforeAll, expect, test } from 'vitest';
import { parsePage } from './page.js';
import { checkPages } from './run.js';

const fence = (info: string, body: string) => `\`\`\`${info}\n${body}\n\`\`\`\n`;
const tested = (body: string, info = 'ts', call = 'test') =>
  fence(info, `import { expect, test } from 'vitest';\n${call}('t', () => { ${body} });`);
const throwing = tested("throw new Error('boom');", 'ts fails');

const sound = [
  tested('expect(1).toBe(1);'),
  tested("console.log('hello');"),
  fence('text', 'hello'),
  throwing,
  fence('text', 'boom'),
  fence('json from=package.json', '"name": "mockwire",'),
].join('\n');

const faulty: Record<string, [markdown: string, problem: RegExp]> = {
  'failing-test': [tested('expect(1).toBe(2);'), /:3: expected 1 to be 2/],
  'skipped-test': [tested('', 'ts', 'test.skip'), /:3: skipped/],
  'no-test': [fence('ts', 'export const a = 1;'), /No test suite/],
  'type-error': [tested("const n: number = '';"), /:3: error TS2322/],
  'wrong-message': [throwing + fence('text', 'bang'), /real output is:\nboom/],
  'wrong-print': [tested("console.log('a');") + fence('text', 'b'), /real output is:\na/],
  'no-failure': [tested('', 'ts fails') + fence('text', 'boom'), /passed that should fail/],
  'unquoted-failure': [throwing, /no text block quotes/],
  'loose-output': [fence('text', 'boom'), /no ts block comes before/],
  'stale-excerpt': [fence('json from=package.json', '"name": "other",'), /not in package.json/],
  'other-language': [fence('typescript', 'wrong('), /nothing checks/],
  'other-mark': [fence('ts skip', 'wrong('), /nothing checks/],
  'dead-link': ['[gone](gone.md)', /leads nowhere/],
};

let problems: Map<string, string[]>;

beforeAll(async () => {
  const pages = Object.entries(faulty).map(([name, [markdown]]) => parsePage(name, markdown));
  problems = await checkPages([parsePage('sound', sound), ...pages]);
}, 300_000);

test('a sound page has no problems', () => {
  expect(problems.get('sound')).toEqual([]);
});

test.each(Object.keys(faulty))('reports %s', (name) => {
  expect(problems.get(name)?.join('\n')).toMatch(faulty[name][1]);
});
