// Matches the steps of an expression with a place in a mock, or with a call that was made there.
import { argumentsMatch, type RecordedArguments } from '../calls/arguments.js';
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

/** A step of an expression that has arguments, and the call that it stands for. */
export interface Pair {
  readonly step: Step;
  readonly node: MockNode;
  readonly given: RecordedArguments;
}

/** The calls on the way to some place, the last first. */
export type Way = readonly Pair[];

/**
 * Whether the first `count` steps lead to `end`, going by member names alone. If they do, it gives
 * the calls on the way, the last first. A member that returned `this` leads back to its owner, so
 * such a step stands for the latest link of that name.
 */
function wayTo(
  steps: readonly Step[],
  count: number,
  end: MockNode,
  before: number,
): Pair[] | undefined {
  const pairs: Pair[] = [];
  for (let node = end; ;) {
    const step = steps[count - 1];
    const name = step?.kind === 'call' ? steps[count - 2]?.name : step?.name;
    const link = count > node.depth ? node.latestLink(name, before) : undefined;
    if (link && step && (step.kind === 'call') === (link.call !== undefined)) {
      if (link.call) pairs.push({ step, node: node.child(link.name), given: link.call });
      count -= link.call ? 2 : 1;
      before = link.sequence;
      continue;
    }
    if (!node.parent) return count === 0 ? pairs : undefined;
    if (!step || (node.origin ? step.kind !== 'call' : step.name !== node.name)) return undefined;
    if (node.origin) pairs.push({ step, node: node.parent, given: node.origin });
    node = node.parent;
    count--;
  }
}

/** The same for a call, which the step at `index` must make. */
export function wayToCall(steps: readonly Step[], index: number, call: Call): Pair[] | undefined {
  const step = steps[index];
  if (step?.kind !== call.kind) return undefined;
  const pairs = wayTo(steps, index, call.node, call.sequence);
  return pairs && [{ step, node: call.node, given: call }, ...pairs];
}

/** The earlier calls are compared first, so that a predicate sees only calls of its own chain. */
function argumentsAgree(pairs: readonly Pair[] | undefined, captures?: Capture[]): boolean {
  return (
    pairs !== undefined &&
    pairs.findLast(({ step, given }) => !argumentsMatch(step.args ?? [], given, captures)) ===
      undefined
  );
}

/** The most steps that may lead to a node. Only links make that differ from its depth. */
function mostSteps(steps: readonly Step[], node: MockNode): number {
  return node.root.hasLinks ? steps.length : node.depth;
}

/** The most steps that lead to a node and pass the test. */
function furthest(
  steps: readonly Step[],
  node: MockNode,
  passes: (count: number) => boolean,
): number | undefined {
  for (let count = mostSteps(steps, node); count >= node.depth; count--)
    if (passes(count)) return count;
  return undefined;
}

/** Every way by which the steps lead through `node`, going by member names alone. */
export function waysThrough(steps: readonly Step[], node: MockNode): Way[] {
  return allWays(steps, node, (count) => wayTo(steps, count, node, Infinity));
}

/** The same for steps that end in a call or go on from it. */
export function waysThroughCall(steps: readonly Step[], call: Call): Way[] {
  return allWays(steps, call.node, (index) => wayToCall(steps, index, call));
}

function allWays(
  steps: readonly Step[],
  node: MockNode,
  wayAt: (count: number) => Way | undefined,
): Way[] {
  const ways: Way[] = [];
  for (let count = mostSteps(steps, node); count >= node.depth; count--) {
    const way = wayAt(count);
    if (way) ways.push(way);
  }
  return ways;
}

/** Whether the steps lead through `node`, going by member names alone. */
export function followsMembers(steps: readonly Step[], node: MockNode): boolean {
  return furthest(steps, node, (count) => !!wayTo(steps, count, node, Infinity)) !== undefined;
}

/** How many of the steps lead to `node`, if they lead through it, the arguments on the way included. */
export function stepsUpTo(steps: readonly Step[], node: MockNode): number | undefined {
  return furthest(steps, node, (count) => argumentsAgree(wayTo(steps, count, node, Infinity)));
}

export function follows(steps: readonly Step[], node: MockNode): boolean {
  return stepsUpTo(steps, node) !== undefined;
}

/** The step that comes after `node`, if the steps lead through it and go on. */
export function stepAfter(steps: readonly Step[], node: MockNode): Step | undefined {
  return steps[stepsUpTo(steps, node) ?? steps.length];
}

/** Whether the steps up to `index` describe the call. */
export function reachesAt(steps: readonly Step[], index: number, call: Call): boolean {
  return argumentsAgree(wayToCall(steps, index, call));
}

/** The index of the step that makes the call, if the steps describe it or go on from its result. */
export function indexOfCall(steps: readonly Step[], call: Call): number | undefined {
  return furthest(steps, call.node, (index) => reachesAt(steps, index, call));
}

/** Whether the steps end in that call. */
export function describes(steps: readonly Step[], call: Call): boolean {
  return reachesAt(steps, steps.length - 1, call);
}

/** Like `describes`. If they do, their captors get the call's arguments. */
export function matchAndCapture(steps: readonly Step[], call: Call): boolean {
  const captures: Capture[] = [];
  if (!argumentsAgree(wayToCall(steps, steps.length - 1, call), captures)) return false;
  if (captures.length > 0) keepCaptures(captures, call.sequence);
  return true;
}

/** Whether the steps end in a call or write to the same member, whatever the arguments. */
export function isSameMember(steps: readonly Step[], call: Call): boolean {
  return wayToCall(steps, steps.length - 1, call) !== undefined;
}

/** The calls that the steps would have to match to describe `call`, or to go on from it. */
export function pairsFor(steps: readonly Step[], call: Call): Pair[] {
  const index = furthest(steps, call.node, (at) => !!wayToCall(steps, at, call));
  return (index !== undefined && wayToCall(steps, index, call)) || [];
}
