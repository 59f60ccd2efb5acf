import { test } from 'vitest';
import type { RunnerTask, TestAPI } from 'vitest';
import {
  MockerTestBase,
  MockwireError,
  type Class,
  type Mocker,
  type MockerOptions,
  type TypeToken,
} from '../../index.js';
import type { Fixture } from '../../fixtures/index.js';
import { shared } from '../../support/shared.js';
import { PLUGIN_CONFIGURATION } from '../../support/plugin-configuration.js';

/** What a test made by `mockerTest` can ask for. Each test gets its own. */
export interface MockerFixtures<T, H = MockerTestBase<T>> {
  mocker: Mocker;
  /** Built before the test's body runs, and only if the test names it. */
  component: T;
  harness: H;
  /** Test data. It is the fixture that the harness gave `addFixture`, if it did. */
  fixture: Fixture;
}

const fixtures = shared('fixtures', () => new WeakMap<object, Fixture>());

type Harness = MockerTestBase<object>;
type HarnessClass = (new () => Harness) & Pick<typeof MockerTestBase, 'create'>;

/**
 * A Vitest `test` with the fixtures `mocker`, `component` and `harness`, from a `MockerTestBase`
 * subclass. The mocker is disposed after each test, and a failed test shows its snapshot.
 */
export function mockerTest<H extends { mocker: Mocker; component: unknown }>(
  harness: new () => H,
  options?: MockerOptions,
): TestAPI<MockerFixtures<H['component'], H>>;
/**
 * The same for the class under test itself, where no shared setup is needed.
 * @mockwire refine 0
 */
export function mockerTest<T extends object>(
  component: new (...args: never[]) => T,
  options?: MockerOptions,
): TestAPI<MockerFixtures<T>>;
/**
 * The same by a type argument alone, which needs the type plugin.
 * @mockwire class 0
 */
export function mockerTest<T extends object>(
  options?: MockerOptions,
): TestAPI<T extends MockerTestBase<infer C> ? MockerFixtures<C, T> : MockerFixtures<T>>;
export function mockerTest(type?: unknown, options?: MockerOptions): unknown {
  const harnessClass = harnessClassFor(type);

  // Vitest reads each fixture's needs from its source, so the parameters must stay destructured.
  return test.extend<MockerFixtures<object>>({
    harness: async ({ task, onTestFinished, onTestFailed }, use) => {
      const harness = harnessClass.create(options);
      // Not in the fixture's teardown: an error there stops the teardown of other fixtures.
      onTestFinished(() => harness.disposeAsync({ testFailed: endedEarly(task) }));
      onTestFailed(() => showSnapshot(task, harness.mocker));
      await use(harness);
    },
    mocker: ({ harness }, use) => use(harness.mocker),
    component: async ({ harness }, use) => use(await harness.componentAsync()),
    fixture: async ({ mocker }, use) => {
      // Loaded on demand: most tests need no generated data.
      const { Fixture } = await import('../../fixtures/index.js');
      if (!fixtures.has(mocker)) fixtures.set(mocker, new Fixture({ mocker }));
      await use(fixtures.get(mocker) as Fixture);
    },
  });
}

function harnessClassFor(type: unknown): HarnessClass {
  const cls: unknown =
    typeof type === 'function' ? type : (type as Partial<TypeToken> | null | undefined)?.class;
  if (typeof cls !== 'function' || !cls.prototype) {
    throw new MockwireError(
      'INVALID_ARGUMENT',
      'mockerTest() needs the class under test, or a class that extends MockerTestBase, but got ' +
        (type === undefined
          ? 'undefined. A circular import is the usual cause.'
          : `a value of type ${typeof type} that is not a class.`) +
        `\nA type argument alone must be a class, and needs the type plugin:\n${PLUGIN_CONFIGURATION}`,
    );
  }
  if (cls.prototype instanceof MockerTestBase) return cls as HarnessClass;
  return class extends MockerTestBase<object> {
    constructor() {
      super(type as Class<object>);
    }
  };
}

/** A test that failed or skipped itself had no chance to use all its setups. */
function endedEarly({ result }: RunnerTask): boolean {
  return result?.state === 'fail' || result?.state === 'skip';
}

function showSnapshot({ result }: RunnerTask, mocker: Mocker): void {
  // The last one, since errors of earlier attempts stay in the list when a test is retried.
  const error = result?.errors?.at(-1);
  if (!error) return;
  const seed = fixtures.get(mocker)?.seed;
  const snapshot = `\n\n${mocker.snapshot().toString()}\n${seed === undefined ? '' : `Fixture seed: ${seed}\n`}`;
  error.message += snapshot;
  // Some reporters print only the stack, and failures with equal stacks are shown as one.
  if (error.stack) error.stack += snapshot;
}
