import * as vitest from 'vitest';
import type { RunnerTestSuite } from 'vitest';
import { MockwireError, providers, type MockProvider } from '../../index.js';
import { currentBlock, isRunning } from '../../providers/vitest/tasks.js';
import { nodeModule } from '../../support/host.js';
import { calledTooLate, checkProvider } from '../provider-scope.js';

// Read from the namespace, because a named import would not link before Vitest 4.1.
const { aroundAll } = vitest as Partial<typeof vitest>;

const hooks = nodeModule('node:async_hooks');
/** Follows a running block into its hooks, fixtures and tests, however they interleave. */
const running = hooks && new hooks.AsyncLocalStorage<MockProvider>();
/** For mockers made in the body of a file or block, before anything runs. */
const declared = new WeakMap<RunnerTestSuite, MockProvider>();
/** Stands in for `running` in a browser and before Vitest 4.1: the blocks now open, innermost last. */
const open: MockProvider[] = [];

let source: Disposable | undefined;

/**
 * Chooses the provider for this file or `describe` block. An inner block, `providers.push` and a
 * mocker's own `provider` option each beat it.
 */
export function useProvider(provider: MockProvider | string): void {
  const block = currentBlock();
  if (block && isRunning(block.file)) throw calledTooLate();
  const chosen = checkProvider(provider);
  source ??= providers.addSource(() => running?.getStore() ?? open.at(-1) ?? declaredProvider());

  if (block) declared.set(block, chosen);
  if (aroundAll && running) aroundAll((runBlock) => running.run(chosen, runBlock));
  // From Vitest 4.1 on, a hook's first argument is no longer the block.
  else if (block) vitest.beforeAll(() => openBlock(block, chosen));
  else vitest.beforeAll((own: unknown) => openBlock(own as RunnerTestSuite, chosen));
}

function declaredProvider(): MockProvider | undefined {
  const innermost = currentBlock();
  for (let block = innermost; block; block = block.suite) {
    const provider = declared.get(block);
    if (provider) return provider;
  }
  return innermost && declared.get(innermost.file);
}

/** Gives the function that closes the block. */
function openBlock(block: RunnerTestSuite, provider: MockProvider): () => void {
  if (overlapsWithNeighbour(block)) {
    const [problem, remedy] = running
      ? ['needs Vitest 4.1', 'Upgrade Vitest, move']
      : ['does not work in a browser', 'Move'];
    throw new MockwireError(
      'PROVIDER_SCOPE',
      `useProvider() in a block that runs concurrently with its neighbours ${problem}. ` +
        `${remedy} the call to the top of the file, or pass the provider option.`,
    );
  }
  open.push(provider);
  return () => void open.pop();
}

function overlapsWithNeighbour(block: RunnerTestSuite): boolean {
  if (block === block.file) return false;
  const parent = block.suite ?? block.file;
  const index = parent.tasks.indexOf(block);
  const neighbours = [parent.tasks[index - 1], parent.tasks[index + 1]];
  if (block.concurrent && neighbours.some((task) => task?.concurrent)) return true;
  return overlapsWithNeighbour(parent);
}
