import { argumentsMatch } from '../calls/arguments.js';
import type { Call } from '../calls/call.js';
import { keepCaptures } from '../matchers/arg.js';
import type { MockNode } from '../node.js';
import type { Capture } from '../values/compare.js';
import { actionStep, getStep, type Step } from './step.js';

/** The steps that lead to a node, with the arguments as they were; or only the last `limit`. */
export function stepsTo(end: MockNode, limit: number = Infinity): Step[] {
  const steps: Step[] = [];
  for (let node = end; node.parent && steps.length < limit; node = node.parent) {
    steps.push(node.origin ? actionStep('call', node.origin.args) : getStep(node.name ?? ''));
  }
  return steps.toReversed();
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
  if (captures.length > 0 && endsAt(steps, call)) keepCaptures(captures, call.sequence);
  return true;
}

/** Whether the steps are exactly as long as the way to the call. */
export function endsAt(steps: readonly Step[], call: Call): boolean {
  return steps.length === call.node.depth + 1;
}
