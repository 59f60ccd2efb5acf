import { isRest } from '../matchers/matcher.js';
import { asPassed, compare, type Capture, type Mode } from '../values/compare.js';
import { originalOf } from '../values/copies.js';
import { isRefusal } from '../values/refusals.js';

/** The arguments of a call, as they were at that moment. */
export interface RecordedArguments {
  readonly args: readonly unknown[];
}

/** The arguments for the test to look at: the passed objects, while they are unchanged. */
export function passedArguments({ args }: RecordedArguments): unknown[] {
  return args.map(asPassed);
}

/** How many arguments count. A trailing `undefined` does not. */
export function argumentCount(args: readonly unknown[]): number {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  return count;
}

let isChoosingSetup = false;

/**
 * Runs a search among setups. That happens while the code under test makes its call, so an argument
 * that was not copied can be compared as it is, and the call need not be broken by a refusal.
 */
export function choosingSetup<T>(search: () => T): T {
  const outer = isChoosingSetup;
  isChoosingSetup = true;
  try {
    return search();
  } finally {
    isChoosingSetup = outer;
  }
}

/** Whether the arguments are the expected ones. What captors meet is added to `captures`. */
export function argumentsMatch(
  expected: readonly unknown[],
  { args }: RecordedArguments,
  captures?: Capture[],
  mode?: Mode,
): boolean {
  const fixed = fixedArguments(expected);
  if (fixed === expected && mode !== 'lenient' && argumentCount(args) > expected.length)
    return false;
  // An argument that cannot be compared matters only if no other one differs.
  let refusal: unknown;
  for (let i = 0; i < fixed.length; i++) {
    try {
      if (compare(fixed[i], args[i], captures, mode)) return false;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      if (!isChoosingSetup) refusal ??= error;
      else if (compare(fixed[i], originalOf(args[i]), undefined, mode)) return false;
    }
  }
  if (refusal) throw refusal;
  return true;
}

/** The expected arguments ahead of `Arg.rest()`. Without that matcher, it is the very same list. */
export function fixedArguments(expected: readonly unknown[]): readonly unknown[] {
  return isRest(expected.at(-1)) ? expected.slice(0, -1) : expected;
}
