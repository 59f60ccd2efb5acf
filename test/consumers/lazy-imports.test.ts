import { beforeAll, describe, expect, test } from 'vitest';
import { createConsumer, type Consumer } from './consumer.js';

const hasNode22 = parseInt(process.versions.node) >= 22;

describe.for([
  { install: ['vitest@3', 'vite@7'], modes: ['swc', 'tsc'] },
  { install: ['vitest@4', 'vite@8'], modes: ['oxc', 'oxc-eager', 'swc'] },
  ...(hasNode22 ? [{ install: ['vitest@5'], modes: ['oxc'] }] : []),
])('lazyImports with $install', ({ install, modes }) => {
  let project: Consumer;

  beforeAll(async () => {
    project = await createConsumer('lazy-imports', install);
  });

  test.for(modes)('the tests pass under %s', async (mode) => {
    const { ok, output } = await project.tool('vitest', 'vitest', 'run', '--mode', mode);
    expect(output).toMatch(/Test Files +9 passed \(9\)/);
    expect(ok).toBe(true);
  });
});
