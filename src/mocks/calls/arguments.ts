import { isRest } from '../matchers/matcher.js';
import { asPassed, compare, type Capture } from '../values/compare.js';
import type { Copies } from '../values/copies.js';

/** The arguments of a call, as they were at that moment. */
export interface RecordedArguments {
  readonly args: readonly unknown[];
  /** The way back from copied objects to the passed ones. Absent if no argument was an object. */
  readonly copies: Copies | undefined;
}

/** The arguments for the test to look at: the passed objects, while they are unchanged. */
export function passedArguments({ args, copies }: RecordedArguments): unknown[] {
  return args.map((arg) => asPassed(arg, copies));
}

/** How many arguments count. A trailing `undefined` does not. */
export function argumentCount(args: readonly unknown[]): number {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  return count;
}

/** Whether the arguments are the expected ones. What captors meet is added to `captures`. */
export function argumentsMatch(
  expected: readonly unknown[],
  { args, copies }: RecordedArguments,
  captures?: Capture[],
): boolean {
  const fixed = fixedArguments(expected);
  return (
    (fixed !== expected || argumentCount(args) <= expected.length) &&
    fixed.every((wanted, i) => !compare(wanted, args[i], copies, captures))
  );
}

/** The expected arguments ahead of `Arg.rest()`. Without that matcher, it is the very same list. */
export function fixedArguments(expected: readonly unknown[]): readonly unknown[] {
  return isRest(expected.at(-1)) ? expected.slice(0, -1) : expected;
}
