import { beforeAll, expect, test } from 'vitest';
import { launchOptions } from './chromium.js';
import { createConsumer, type Consumer } from './consumer.js';

let project: Consumer;

beforeAll(async () => {
  project = await createConsumer('angular-cli');
  project.write('chromium.json', JSON.stringify(launchOptions()));
});

test.for([
  ['Karma, compiled just in time', 'karma', 'Executed 11 of 11'],
  ['Vitest, compiled ahead of time', 'vitest', '12 passed (12)'],
] as const)('ng test with %s', async ([, name, summary]) => {
  const { ok, output } = await project.tool('@angular/cli', 'ng', 'test', name, '--watch=false');
  expect(output).toContain(summary);
  expect(ok).toBe(true);
});
