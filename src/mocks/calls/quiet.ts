import { shared } from '../../support/shared.js';

/** It is set for one synchronous call only, so concurrent tests cannot meet here. */
const state = shared('quiet', () => ({ depth: 0 }));

/** Whether mockwire itself is reading an argument. Mocks then answer, but keep no trace of it. */
export function isQuiet(): boolean {
  return state.depth > 0;
}

/** Runs code of the user's, such as a getter, that may call mocks although the test did not. */
export function quietly<T>(read: () => T): T {
  state.depth++;
  try {
    return read();
  } finally {
    state.depth--;
  }
}
