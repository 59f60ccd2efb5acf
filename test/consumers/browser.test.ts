import { beforeAll, expect, test } from 'vitest';
import { launchOptions } from './chromium.js';
import { createConsumer, type Consumer } from './consumer.js';

let project: Consumer;

beforeAll(async () => {
  project = await createConsumer('browser');
  project.write('chromium.json', JSON.stringify(launchOptions()));
});

test("Vitest's browser mode runs the root entry, the subpaths and the plugin", async () => {
  const { ok, output } = await project.tool('vitest', 'vitest', 'run', '--exclude', 'failing*');
  expect(output).toMatch(/Test Files +3 passed \(3\)/);
  expect(output).not.toContain('externalized for browser compatibility');
  expect(ok).toBe(true);
});

test("a failure has the test's line on top, and the snapshot", async () => {
  const { ok, output } = await project.tool('vitest', 'vitest', 'run', 'failing.test');
  expect(output).toContain('find(2)');
  expect(/❯ (\S+:\d+):\d+/.exec(output)?.[1]).toBe('failing.test.ts:8');
  expect(output).toMatch(/Mocker \(provider.*Calls:\s+Orders\.find\(1\)/s);
  expect(ok).toBe(false);
});

test('useProvider refuses a block that it cannot keep apart from another', async () => {
  const { ok, output } = await project.tool('vitest', 'vitest', 'run', 'failing-concurrent');
  expect(output).toContain('concurrently with its neighbours does not work in a browser');
  expect(ok).toBe(false);
});

test.for([
  ['esbuild', 'mjs'],
  ['esbuild', 'cjs'],
  ['webpack', 'mjs'],
  ['webpack', 'cjs'],
])('%s bundles a test in .%s, whose line stays on top', async (args) => {
  const stack = await project.node('bundle.js', ...args);
  expect(stack).toMatch(/^MockwireError: /);
  expect(/^\s+at (\S+)/m.exec(stack)?.[1]).toBe('usersTest');
});
