// A check marks only the flow that it runs in. After `await vi.waitFor(check)`, or in an `afterEach`
// hook, the test goes on in a flow without that mark, and would be taken for work that began earlier.
import { countRunningFrames } from '../../support/frames.js';
import { positionsAt, siteOf, type Position, type Site } from '../../support/site.js';

/** A runner calls tests and hooks, but never resumes the code under test. */
const RUNNER =
  /node_modules[\\/](?:@vitest[\\/]runner|vitest|jest-circus|mocha)[\\/]|^node:internal\/test_runner/;

const isBelow = (a: Position, b: Position): boolean =>
  a.line > b.line || (a.line === b.line && a.column > b.column);

/** Whether the running call of `entry` comes from a hook, or from a line of the test below the check. */
export function isStartedByTest(entry: Function, check: Site | undefined): boolean {
  const checkLines = positionsAt(check);
  return positionsAt(siteOf(entry, countRunningFrames(entry))).some((frame) => {
    if (RUNNER.test(frame.file)) return true;
    const inFile = checkLines.filter(({ file }) => file === frame.file);
    return inFile.length > 0 && inFile.every((line) => isBelow(frame, line));
  });
}
