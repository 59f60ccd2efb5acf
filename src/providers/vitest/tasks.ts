import * as vitest from 'vitest';
import type { RunnerTask, RunnerTestFile, RunnerTestSuite } from 'vitest';

// Read from the namespace, because a named import would not link before Vitest 4.1.
const { TestRunner } = vitest as Partial<typeof vitest>;
// Spares a script outside Vitest an exception for each mock function.
const isInWorker = '__vitest_worker__' in globalThis || process.env.VITEST !== undefined;

/**
 * The `describe` block whose body is being collected; at any other time, the test file.
 * `undefined` before Vitest 4.1, and outside a test run.
 */
export function currentBlock(): RunnerTestSuite | undefined {
  if (!isInWorker) return undefined;
  try {
    const collector = TestRunner?.getCurrentSuite();
    return collector?.suite ?? collector?.file;
  } catch {
    // Vitest has no way to ask whether a run is under way, other than this call failing.
    return undefined;
  }
}

const concurrentTestsByFile = new WeakMap<RunnerTestFile, RunnerTask[]>();

/** The tests that are running now and may overlap with others. */
export function runningConcurrentTests(): RunnerTask[] {
  const file = currentBlock()?.file;
  if (!file || !isRunning(file)) return [];
  let tests = concurrentTestsByFile.get(file);
  if (!tests) concurrentTestsByFile.set(file, (tests = concurrentTests(file, false)));
  return tests.filter(isRunning);
}

/** Goes by the duration, since a test has its final state before its `afterEach` hooks run. */
export function isRunning({ result }: RunnerTask): boolean {
  return result?.startTime !== undefined && result.duration === undefined;
}

function concurrentTests(task: RunnerTask, inherited: boolean): RunnerTask[] {
  const concurrent = inherited || task.concurrent === true;
  if (task.type === 'suite') return task.tasks.flatMap((t) => concurrentTests(t, concurrent));
  return concurrent ? [task] : [];
}
