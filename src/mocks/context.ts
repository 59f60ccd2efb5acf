import type { TypeDescriptor } from '../reflection/descriptor.js';
import type { MockwireError } from '../support/errors.js';
import type { Call } from './calls/call.js';
import type { MockNode } from './node.js';
import type { MockProvider } from './provider.js';

/** How mocks and dependencies act where the test has said nothing. */
export interface Behavior {
  /** An unconfigured call throws, and dispose throws again. */
  failOnUnconfigured: boolean;
  /** Dispose runs `verifyAll()`, unless the test has already failed. */
  failOnUnusedSetups: boolean;
  /** Optional dependencies get a mock in place of `undefined`. */
  mockOptional: boolean;
  /** `'mock'` gives nested mocks where calls and getters would give `undefined`. */
  unconfiguredReturns: 'empty' | 'mock';
}

/** What the mocks of one mocker share. */
export class MockContext {
  /** Strict failures, kept because the code under test may have caught them. */
  unexpected: { node: MockNode; error: MockwireError }[] | undefined = undefined;
  /** The likely culprit when a constructor throws. */
  lastUnconfigured: Call | MockNode | undefined = undefined;
  verificationFailed = false;
  /** Offers values for unconfigured members, in place of empty ones. */
  answer: ((name: string, type: TypeDescriptor) => { value: unknown } | undefined) | undefined =
    undefined;

  constructor(
    readonly provider: MockProvider,
    readonly behavior: Behavior,
  ) {}
}
