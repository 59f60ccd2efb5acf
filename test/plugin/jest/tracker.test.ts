import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Tracker } from '../../../src/plugin/runners/jest/tracker.js';
import { writeFiles } from '../folder.js';

// The cache also lists the places where an import that leads nowhere was looked for.
test.each([
  ['leads through a file', 'a.ts/b'],
  ['is too long for a name', 'x'.repeat(300)],
])('a path that %s counts as missing', (_, name) => {
  const root = writeFiles({ 'a.ts': '' });
  const tracker = new Tracker(() => {});

  tracker.follow(join(root, 'a.ts'), () => [join(root, name)]);
  expect(tracker.hasSeenEdit()).toBe(false);

  writeFiles({ 'b.ts': '' }, root);
  expect(tracker.hasSeenEdit()).toBe(true);
});
