// The parts of Mocha that are used here. They are written out so that users need no `@types/mocha`.
import { invalidArgument } from '../../support/errors.js';
import { runnerInUse } from '../../support/runner.js';

/** Mocha's `this` in a test. */
export interface MochaContext {
  timeout(): number;
  timeout(ms: number | string): this;
  slow(): number;
  slow(ms: number | string): this;
  retries(): number;
  retries(count: number): this;
  skip(): never;
  /** What hooks have stored. */
  [name: string]: unknown;
}

/** What Mocha's `it` returns. */
export interface DeclaredTest {
  timeout(ms: number | string): this;
  slow(ms: number | string): this;
  retries(count: number): this;
}

export interface Test extends DeclaredTest {
  readonly parent: Suite;
  readonly file?: string;
  readonly err?: unknown;
  isPending(): boolean;
}

type Hook = (this: { readonly currentTest: Test }) => unknown;

export interface Suite {
  readonly parent?: Suite;
  readonly file?: string;
  readonly suites: readonly Suite[];
  readonly ctx: { readonly test?: unknown };
  beforeAll(hook: Hook): unknown;
  afterAll(hook: Hook): unknown;
  beforeEach(hook: Hook): unknown;
  afterEach(hook: Hook): unknown;
  on(event: 'suite', listener: (child: Suite) => void): unknown;
}

type Declare = (title: string, body?: Function) => Test;

interface Globals {
  readonly it: Declare & { readonly only: Declare; readonly skip: Declare };
  readonly describe: (title: string, body: () => void) => Suite;
}

/** Mocha makes its functions anew for each file, so they are read at each use. */
export function globalsFor(member: string): Globals {
  const all = globalThis as Partial<Globals & { test: Globals['it']; suite: Globals['describe'] }>;
  const [it, describe] = [all.it ?? all.test, all.describe ?? all.suite];
  if (it && describe && !['vitest', 'jest', 'bun'].includes(runnerInUse())) return { it, describe };
  throw invalidArgument(
    `${member} of mockwire/mocha needs Mocha's bdd or tdd interface. ` +
      'Run this file with mocha, or import it from the subpath of your runner.',
  );
}
