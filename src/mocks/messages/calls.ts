import { indent, plural } from '../../support/text.js';
import { asPassed, type Difference } from '../values/compare.js';
import { describeDifference } from './difference.js';
import { print, printAccess, printArguments, shortName } from '../values/print.js';
import { argumentCount, argumentDifference, type Call } from '../calls/call.js';
import { actionStep, getStep, type Step } from '../expression/recorder.js';
import { MAX_LINKS, type MockNode } from '../node.js';
import type { MockState } from '../state.js';

const MAX_CHAIN_CHARACTERS = 10_000;
const MAX_DIFFERENCES = 5;

/** The steps that lead to a node, with the arguments as they were; or only the last `limit`. */
export function stepsTo(end: MockNode, limit: number = Infinity): Step[] {
  const steps: Step[] = [];
  for (let node = end; node.parent && steps.length < limit; node = node.parent) {
    steps.push(node.origin ? actionStep('call', node.origin.args) : getStep(node.name ?? ''));
  }
  return steps.toReversed();
}

/** A long chain keeps its end, which is what was called. */
export function describeSteps(state: MockState, steps: readonly Step[]): string {
  let text = '';
  let left = steps.length;
  while (left > 0 && steps.length - left < MAX_LINKS && text.length < MAX_CHAIN_CHARACTERS) {
    text = describeStep(steps[--left] as Step) + text;
  }
  return shortName(state.name) + (left > 0 ? '...' : '') + text;
}

function describeStep(step: Step): string {
  if (step.kind === 'get') return printAccess(step.name);
  return step.kind === 'set' ? ` = ${print(step.args[0])}` : printArguments(step.args);
}

export function describeCall({ node, kind, args }: Call): string {
  return describeSteps(node.state, [...stepsTo(node, MAX_LINKS), actionStep(kind, args)]);
}

/** Says which arguments keep a call to the right member from matching, and where they differ. */
function describeDifferences(steps: readonly Step[], call: Call): string[] {
  const earlier: string[] = [];
  for (let node: MockNode | undefined = call.node; node; node = node.parent) {
    const { origin } = node;
    if (!origin || earlier.length >= MAX_DIFFERENCES) continue;
    const lines = differencesAt(steps, origin);
    earlier.unshift(...lines.map((line) => `in ${origin.node.label}(), ${line}`));
  }
  return [...earlier, ...differencesAt(steps, call)];
}

export function withDifferences(heading: string, steps: readonly Step[], call: Call): string {
  return [heading, ...describeDifferences(steps, call).map(indent)].join('\n');
}

function differencesAt(steps: readonly Step[], call: Call): string[] {
  const expected = steps[call.node.depth]?.args ?? [];
  const count = argumentCount(call.args);
  const countDiffers = [`wanted ${plural(expected.length, 'argument')}, got ${count}`];
  if (count > expected.length) return countDiffers;

  const lines: string[] = [];
  for (let index = 0; index < expected.length && lines.length < MAX_DIFFERENCES; index++) {
    let difference: Difference | undefined;
    try {
      difference = argumentDifference(expected, call, index);
    } catch {
      // Matching stopped at an earlier argument, so this predicate was never meant for this call.
      continue;
    }
    if (!difference) continue;
    if (index >= call.args.length) return [...lines, ...countDiffers];
    const subject = call.kind === 'set' ? 'the value' : `argument ${index}`;
    const arg = call.args[index];
    const changed = !Object.is(asPassed(arg, call.copies), call.copies?.originalOf(arg) ?? arg);
    const note = changed ? ' (as it was at the call; it has changed since)' : '';
    lines.push(`${subject} ${describeDifference(difference, call.copies)}${note}`);
  }
  return lines;
}
