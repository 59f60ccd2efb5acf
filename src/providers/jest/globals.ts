// The `node:` prefix would keep an old Jest from getting as far as the error below.
import { createRequire } from 'module';
import type * as JestMock from 'jest-mock';
import { MockwireError } from '../../support/errors.js';

type Hook = (fn: () => unknown) => void;

/** What is used of `@jest/globals`. The optional members are Bun's. */
export interface JestGlobals {
  readonly jest: Pick<typeof JestMock, 'fn'>;
  readonly test: Function;
  readonly expect: { getState(): { suppressedErrors: unknown[] } };
  readonly beforeAll: Hook;
  readonly afterAll: Hook;
  readonly onTestFinished?: Hook;
  readonly aroundAll?: (fn: (runBlock: () => Promise<void>) => Promise<void>) => void;
}

/** The functions of the running test file, whatever `injectGlobals` says. */
export function jestGlobals(): JestGlobals | undefined {
  let globals: JestGlobals;
  try {
    globals = createRequire(import.meta.url)('@jest/globals') as JestGlobals;
  } catch {
    // Jest and Bun answer for that module themselves. Elsewhere it is missing, or throws on purpose.
    return undefined;
  }
  // Jest does not tell its version, but 27 removed this function.
  if ('resetModuleRegistry' in globals.jest) {
    throw new MockwireError('UNSUPPORTED_PEER', 'mockwire needs Jest 27 or later. Upgrade Jest.');
  }
  return globals;
}
