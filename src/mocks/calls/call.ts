import type { TypeDescriptor } from '../../reflection/descriptor.js';
import { ambient } from '../setup/priority.js';
import { keepCaptures } from '../matchers/arg.js';
import { asPassed, compare, type Capture, type Difference } from '../values/compare.js';
import type { Copies } from '../values/copies.js';
import type { Step } from '../expression/recorder.js';
import type { MockNode } from '../node.js';

/** One call or property write in the journal. */
export class Call {
  readonly sequence: number = ++ambient.sequence;
  verified = false;
  /** The nested mock that it returned. */
  result: MockNode | undefined = undefined;
  /** It returned a value whose use the journal cannot see. */
  escaped = false;
  /** No setup gave its result, so it got an empty object of this type. */
  madeUp: TypeDescriptor | undefined = undefined;
  /** The same mock's next one. */
  next: Call | undefined = undefined;

  constructor(
    readonly kind: 'call' | 'set',
    readonly node: MockNode,
    /** As they were at the call. */
    readonly args: readonly unknown[],
    readonly copies: Copies | undefined,
  ) {}

  /** The arguments for the test to look at: the passed objects, while they are unchanged. */
  passedArgs(): unknown[] {
    return this.args.map((arg) => asPassed(arg, this.copies));
  }
}

/** How many arguments count: trailing `undefined` does not. */
export function argumentCount(args: readonly unknown[]): number {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  return count;
}

export function argumentDifference(
  expected: readonly unknown[],
  call: Call,
  index: number,
): Difference | undefined {
  return compare(expected[index], call.args[index], call.copies);
}

export function argumentsMatch(
  expected: readonly unknown[],
  call: Call,
  captures?: Capture[],
): boolean {
  const { args } = call;
  if (args.length > expected.length && argumentCount(args) > expected.length) return false;
  for (let i = 0; i < expected.length; i++) {
    const wanted = expected[i];
    if (Object.is(wanted, args[i])) continue;
    if (typeof wanted !== 'object' && typeof wanted !== 'function') return false;
    if (compare(wanted, args[i], call.copies, captures)) return false;
  }
  return true;
}

/** Whether the steps lead through `node`, going by member names alone. */
export function followsMembers(steps: readonly Step[], node: MockNode): boolean {
  for (let current = node; current.parent; current = current.parent) {
    const step = steps[current.depth - 1];
    if (current.origin ? step?.kind !== 'call' : step?.name !== current.name) return false;
  }
  return true;
}

/** Whether the steps lead through `node`, the arguments of calls on the way included. */
export function follows(steps: readonly Step[], node: MockNode, captures?: Capture[]): boolean {
  if (node.depth === 1 && node.origin === undefined) return steps[0]?.name === node.name;
  if (!followsMembers(steps, node)) return false;
  for (let current = node; current.parent; current = current.parent) {
    const args = steps[current.depth - 1]?.args;
    if (current.origin && args && !argumentsMatch(args, current.origin, captures)) return false;
  }
  return true;
}

/** Whether the steps describe `call`, or a chain that goes on from its result. */
export function reaches(steps: readonly Step[], call: Call, captures?: Capture[]): boolean {
  const step = steps[call.node.depth];
  return (
    step?.kind === call.kind &&
    follows(steps, call.node, captures) &&
    argumentsMatch(step.args, call, captures)
  );
}

/** Like `reaches`. If the steps end at the call, their captors get its arguments. */
export function reachesAndCaptures(steps: readonly Step[], call: Call): boolean {
  const captures: Capture[] = [];
  if (!reaches(steps, call, captures)) return false;
  if (captures.length > 0 && steps.length === call.node.depth + 1)
    keepCaptures(captures, call.sequence);
  return true;
}
