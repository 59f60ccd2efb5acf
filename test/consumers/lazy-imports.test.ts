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
    expect(output).toMatch(/Test Files +14 passed \(14\)/);
    expect(ok).toBe(true);
  });

  // On Node 20, a pool with its own loader cannot load TypeORM, with the option or without.
  test.for([
    ['threads', 'packages/', 4],
    ['vmThreads', 'packages/namespace', 1],
  ] as const)('packages work in the pool %s', async ([pool, filter, count]) => {
    const mode = `${modes[0]}-${pool}`;
    const { output } = await project.tool('vitest', 'vitest', 'run', '--mode', mode, filter);
    expect(output).toContain(`Test Files  ${count} passed (${count})`);
  });
});
