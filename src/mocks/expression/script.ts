import { shared } from '../../support/shared.js';
import type { MockNode } from '../node.js';
import type { MockState } from '../state.js';
import type { Step } from './step.js';

/** Takes a step that was made on a mock's instance, and gives what the step evaluates to. */
export type Script = (mock: MockState, node: MockNode, step: Step) => unknown;

/** It is set for one synchronous call only, so concurrent tests cannot meet here. */
const state = shared('script', (): { running: Script | undefined } => ({ running: undefined }));

/** While `verifyInOrder` runs its function, mocks hand their steps to this and make no calls. */
export function runningScript(): Script | undefined {
  return state.running;
}

export function withScript(script: Script, run: () => unknown): unknown {
  const outer = state.running;
  state.running = script;
  try {
    return run();
  } finally {
    state.running = outer;
  }
}
