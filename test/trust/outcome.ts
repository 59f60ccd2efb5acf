import { MockwireError } from 'mockwire';

/** The error that `act` throws, if any. One that is not mockwire's own fails the test. */
export function errorOf(act: () => unknown) {
  try {
    act();
    return undefined;
  } catch (error) {
    if (error instanceof MockwireError) return error;
    throw error;
  }
}

export const codeOf = (act: () => unknown) => errorOf(act)?.code;
