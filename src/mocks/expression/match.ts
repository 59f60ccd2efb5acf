// Matches the steps of an expression with a place in a mock, or with a call that was made there.
import { argumentsMatch } from '../calls/arguments.js';
import type { Call } from '../calls/call.js';
import { keepCaptures } from '../matchers/arg.js';
import type { MockNode } from '../node.js';
import type { Capture, Mode } from '../values/compare.js';
import { lacksArgument } from './left-out.js';
import { actionStep, getStep, type Step } from './step.js';
import { directWay, waysTo, type Pair, type Place, type Way } from './ways.js';

/** An index tells this many ways apart. Where there are more, it goes by no link's arguments. */
const MAX_WAYS = 32;

/** The steps that lead to a node, with the arguments as they were; or only the last `limit`. */
export function stepsTo(end: MockNode, limit: number = Infinity): Step[] {
  const steps: Step[] = [];
  for (let node = end; node.parent && steps.length < limit; node = node.parent) {
    steps.push(node.origin ? actionStep('call', node.origin.args) : getStep(node.name ?? ''));
  }
  return steps.toReversed();
}

/** Where the first `count` steps must lead. With a call's `pair`, the next step must make that call. */
const placeOf = (node: MockNode, count: number): Place => ({ node, count, before: Infinity });

function placeOfCall(steps: readonly Step[], index: number, call: Call): Place | undefined {
  const step = steps[index];
  if (step?.kind !== call.kind) return undefined;
  const { node, sequence } = call;
  return { node, count: index, before: sequence, pair: { step, node, given: call } };
}

/** The first few ways to a place, going by member names alone. */
function firstWays(steps: readonly Step[], place: Place | undefined, limit: number): Way[] {
  if (!place) return [];
  const { node, count, pair } = place;
  if (count === node.leastSteps) {
    const way = directWay(steps, node);
    if (pair) way?.unshift(pair);
    return way ? [way] : [];
  }
  const ways: Way[] = [];
  if (count < node.leastSteps || count > mostSteps(steps, node)) return ways;
  for (const way of waysTo(steps, place)) if (ways.push(way) === limit) break;
  return ways;
}

/** Of the ways to a place, one whose links have the right arguments, or else the first. */
function bestWay(steps: readonly Step[], place: Place | undefined, mode?: Mode): Way | undefined {
  const [first, second] = firstWays(steps, place, 2);
  if (!place || !first || !second) return first;
  const mayAgree = (pair: Pair | undefined): boolean => {
    try {
      return !pair || agrees(pair, undefined, mode);
    } catch {
      // The caller compares the way that it gets, and so meets this error itself.
      return true;
    }
  };
  // The predicate of a link must not see the links of a chain that began otherwise.
  const start = first.at(-1);
  if ((start?.given === second.at(-1)?.given && !mayAgree(start)) || !mayAgree(place.pair))
    return first;
  return waysTo(steps, place, mayAgree).next().value ?? first;
}

/** The way by which the step at `index` makes the call, if the member names allow one. */
export function wayToCall(
  steps: readonly Step[],
  index: number,
  call: Call,
  mode?: Mode,
): Way | undefined {
  return bestWay(steps, placeOfCall(steps, index, call), mode);
}

/** Whether a call has the arguments that its step names. */
export function agrees(pair: Pair, captures?: Capture[], mode?: Mode): boolean {
  return argumentsMatch(pair.step.args ?? [], pair.given, captures, mode) && !lacksArgument(pair);
}

/** The earlier calls are compared first, so that a predicate sees only calls of its own chain. */
function argumentsAgree(way: Way | undefined, captures?: Capture[]): boolean {
  return way !== undefined && way.findLast((pair) => !agrees(pair, captures)) === undefined;
}

/** The most steps that may lead to a node. Links that gave their owner back add nothing to its depth. */
function mostSteps(steps: { readonly length: number }, node: MockNode): number {
  return node.root.hasLinks ? steps.length : Math.min(steps.length, node.depth);
}

/** How many of some steps may lead to a node, the most first. */
export function countsFor(steps: { readonly length: number }, node: MockNode): number[] {
  const counts: number[] = [];
  for (let count = mostSteps(steps, node); count >= node.leastSteps; count--) counts.push(count);
  return counts;
}

/** For an index: the ways by which `count` steps lead to `node`, going by member names alone. */
export function waysAt(steps: readonly Step[], count: number, node: MockNode): Way[] {
  const ways = firstWays(steps, placeOf(node, count), MAX_WAYS + 1);
  return ways.length > MAX_WAYS ? [[]] : ways;
}

/** The same for a call, which the step at `index` must make. */
export function waysToCall(steps: readonly Step[], index: number, call: Call): Way[] {
  const ways = firstWays(steps, placeOfCall(steps, index, call), MAX_WAYS + 1);
  return ways.length > MAX_WAYS ? [(ways[0] as Way).slice(0, 1)] : ways;
}

/** The same for steps that end in `node` or go on from it. */
export function waysThrough(steps: readonly Step[], node: MockNode): Way[] {
  return countsFor(steps, node).flatMap((count) => waysAt(steps, count, node));
}

/** How many of the steps lead to `node`, going by member names alone. */
export function namesUpTo(steps: readonly Step[], node: MockNode): number | undefined {
  return countsFor(steps, node).find((count) => firstWays(steps, placeOf(node, count), 1)[0]);
}

/** Whether the steps lead through `node`, going by member names alone. */
export function followsMembers(steps: readonly Step[], node: MockNode): boolean {
  return namesUpTo(steps, node) !== undefined;
}

/** The calls by which the first `count` steps lead to `node`, if their arguments agree. */
export function matchedWay(steps: readonly Step[], count: number, node: MockNode): Way | undefined {
  const way = bestWay(steps, placeOf(node, count));
  return argumentsAgree(way) ? way : undefined;
}

/** How many of the steps lead to `node`, if they lead through it, the arguments on the way included. */
export function stepsUpTo(steps: readonly Step[], node: MockNode): number | undefined {
  return countsFor(steps, node).find((count) => matchedWay(steps, count, node));
}

export function follows(steps: readonly Step[], node: MockNode): boolean {
  return stepsUpTo(steps, node) !== undefined;
}

/** The step that comes after `node`, if the steps lead through it and go on. */
export function stepAfter(steps: readonly Step[], node: MockNode): Step | undefined {
  return steps[stepsUpTo(steps, node) ?? steps.length];
}

/** Whether the steps up to `index` describe the call. What captors meet is added to `captures`. */
export function reachesAt(
  steps: readonly Step[],
  index: number,
  call: Call,
  captures?: Capture[],
): boolean {
  return argumentsAgree(wayToCall(steps, index, call), captures);
}

/** Whether the steps end in that call. */
export function describes(steps: readonly Step[], call: Call): boolean {
  return reachesAt(steps, steps.length - 1, call);
}

/** Like `describes`. If they do, their captors get the call's arguments. */
export function matchAndCapture(steps: readonly Step[], call: Call): boolean {
  const captures: Capture[] = [];
  if (!reachesAt(steps, steps.length - 1, call, captures)) return false;
  if (captures.length > 0) keepCaptures(captures, call.sequence);
  return true;
}

/** Whether the steps end in a call or write to the same member, whatever the arguments. */
export function isSameMember(steps: readonly Step[], call: Call): boolean {
  return firstWays(steps, placeOfCall(steps, steps.length - 1, call), 1).length > 0;
}

/** The calls that the steps would have to match to describe `call`, or to go on from it. */
export function pairsFor(steps: readonly Step[], call: Call): Way {
  for (const index of countsFor(steps, call.node)) {
    const way = wayToCall(steps, index, call);
    if (way) return way;
  }
  return [];
}
