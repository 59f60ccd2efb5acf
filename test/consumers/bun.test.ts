import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { attempt } from '../package/run.js';
import { createConsumer } from './consumer.js';

let bunTest: (...files: string[]) => ReturnType<typeof attempt>;

// Bun runs the very tests that Jest does.
beforeAll(async () => {
  const { folder } = await createConsumer('jest-versions', ['bun@1.5.0']);
  // With install scripts off, the binary stays in its platform's package.
  const platforms = join(folder, 'node_modules/@oven');
  const bun = join(platforms, readdirSync(platforms)[0], 'bin/bun');
  bunTest = (...files) => attempt(folder, bun, 'test', ...files.map((file) => `./${file}.test.js`));
});

test('passes the right tests', async () => {
  const { ok, output } = await bunTest('concurrent', 'passing');
  expect(output).toMatch(/\d{3} pass\s+1 skip\s+1 todo\s+0 fail/);
  expect(ok).toBe(true);
});

test('fails the wrong tests, with the snapshot', async () => {
  const { output } = await bunTest('concurrent', 'failing', 'awkward');
  expect(output).toMatch(/14 pass\s+20 fail/);
  expect(output).toMatch(/Mailer.send\('Ada'\)\s+Fixture seed: 0/);
  expect(output).toMatch(/The test did not end.\s+Mocker \(provider/);
});
