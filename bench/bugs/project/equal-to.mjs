import { isDeepStrictEqual } from 'node:util';
import { matches } from 'vitest-mock-extended';

/** `calledWith` compares objects by identity, so one that the code builds needs a matcher. */
export const equalTo = (wanted) => matches((given) => isDeepStrictEqual(given, wanted));
