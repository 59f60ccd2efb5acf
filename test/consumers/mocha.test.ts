import { beforeAll, expect, test } from 'vitest';
import { createConsumer, type Consumer } from './consumer.js';

let project: Consumer;

beforeAll(async () => {
  project = await createConsumer('mocha');
});

const mocha = (...files: string[]) =>
  project.tool('mocha', 'mocha', '--no-color', '--timeout=60000', ...files);

test('each outcome is reported, and a failure shows the calls', async () => {
  const { ok, output } = await mocha('outcomes.mjs');
  const [summary, thrown, doubted, timedOut, withDone] = output.split(/\d\) mockerTest\n/);
  expect(ok).toBe(false);
  expect(summary).toMatch(/3 passing.*\s+2 pending\s+4 failing/);
  expect(thrown).toMatch(/broken[^]*send\(.ada.\)/);
  expect(doubted).toContain('UNUSED_REGISTRATION');
  expect(timedOut).toMatch(/Timeout of 200ms[^]*send\(.ada.\)/);
  expect(withDone).toContain('no done callback');
});

test('only runs one test', async () => {
  expect(await mocha('only.mjs')).toMatchObject({
    ok: true,
    output: expect.stringContaining('1 passing'),
  });
});

test('useProvider holds for its file or block alone', async () => {
  expect(await mocha('providers.mjs', 'unchosen.mjs')).toMatchObject({
    ok: true,
    output: expect.stringContaining('4 passing'),
  });
});
