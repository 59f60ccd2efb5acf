import { passedArguments } from './calls/arguments.js';
import { record } from './expression/recorder.js';
import { runningScript } from './expression/script.js';
import type { MockNode } from './node.js';
import { INSPECT } from './proxy/reserved-names.js';
import { addAnyArgsSetup, addSetup, type SetupBuilder } from './setup/builder.js';
import type { MockState } from './state.js';
import type { Mock, RecordedCall } from './types.js';
import { verify, verifyAnyArgs } from './verify/counts.js';
import { verifyNoOtherCalls } from './verify/leftovers.js';
import { checkExposed } from './verify/preconditions.js';
import { waitFor } from './verify/wait.js';

const STATE = Symbol.for('mockwire.state');

/** Users know this class by the type `Mock<T>`. */
class MockFacade {
  readonly #state: MockState;

  constructor(state: MockState) {
    this.#state = state;
  }

  get [STATE](): MockState {
    return this.#state;
  }

  get instance(): unknown {
    // Naming a mock inside verifyInOrder() does not hand it to anything that could call it.
    if (!runningScript()) this.#state.exposed = true;
    return this.#state.instanceFor();
  }

  get calls(): RecordedCall[] {
    this.#state.journal.wasShown = true;
    return this.#state.journal.calls.map((call) => ({
      kind: call.kind,
      member: memberPath(call.node),
      args: passedArguments(call),
    }));
  }

  setup(expression: unknown): SetupBuilder {
    return addSetup(this.#state, record(expression, 'setup', false));
  }

  setupAnyArgs(method: unknown): SetupBuilder {
    return addAnyArgsSetup(this.#state, method);
  }

  setupSet(expression: unknown): SetupBuilder {
    return addSetup(this.#state, record(expression, 'setupSet', true));
  }

  verify(expression: unknown, times?: unknown): void {
    verify(this.#state, record(expression, 'verify', false), times);
  }

  verifyAnyArgs(method: unknown, times?: unknown): void {
    verifyAnyArgs(this.#state, method, times);
  }

  waitFor(expression: unknown, times?: unknown, options?: object): Promise<void> {
    return waitFor(this.#state, record(expression, 'waitFor', false), times, options);
  }

  verifySet(expression: unknown, times?: unknown): void {
    verify(this.#state, record(expression, 'verifySet', true), times);
  }

  verifyNoOtherCalls(): void {
    checkExposed(this.#state);
    verifyNoOtherCalls([this.#state]);
  }

  reset(): void {
    this.#state.reset();
  }

  resetCalls(): void {
    this.#state.resetCalls();
  }

  [INSPECT](): string {
    return `Mock<${this.#state.name}>`;
  }
}

/** The node's path without its leading dot. The `...` of a chain that was cut short stays. */
function memberPath({ path }: MockNode): string {
  return path[0] === '.' && !path.startsWith('...') ? path.slice(1) : path;
}

/** The `Mock` that the test gets for a mock. */
export function facadeOf<T>(state: MockState): Mock<T> {
  return (state.facade ??= new MockFacade(state)) as Mock<T>;
}

/** The state behind a `Mock`, or `undefined` for any other value. */
export function stateOf(value: unknown): MockState | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const state = (value as { [STATE]?: MockState })[STATE];
  return state?.facade === value ? state : undefined;
}
