import { indent, plural } from '../support/text.js';
import { asPassed, type Difference } from './arguments/compare.js';
import { describeDifference } from './arguments/difference.js';
import { print, printAccess, printArguments } from './arguments/print.js';
import { argumentCount, argumentDifference, type Call } from './call.js';
import { actionStep, getStep, type Step } from './expression.js';
import type { MockNode } from './node.js';
import type { MockState } from './state.js';

/** The steps that lead to a node, with the arguments as they were. */
export function stepsTo(node: MockNode): Step[] {
  if (!node.parent) return [];
  const step = node.origin ? actionStep('call', node.origin.args) : getStep(node.name ?? '');
  return [...stepsTo(node.parent), step];
}

export function describeSteps(state: MockState, steps: readonly Step[]): string {
  const links = steps.map((step) => {
    if (step.kind === 'get') return printAccess(step.name);
    return step.kind === 'set' ? ` = ${print(step.args[0])}` : printArguments(step.args);
  });
  return state.name + links.join('');
}

export function describeCall({ node, kind, args }: Call): string {
  return describeSteps(node.state, [...stepsTo(node), actionStep(kind, args)]);
}

/** Says which arguments keep a call to the right member from matching, and where they differ. */
export function describeDifferences(steps: readonly Step[], call: Call): string[] {
  const earlier: string[] = [];
  for (let node: MockNode | undefined = call.node; node; node = node.parent) {
    const { origin } = node;
    if (!origin) continue;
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
  for (let index = 0; index < expected.length && lines.length < 5; index++) {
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
