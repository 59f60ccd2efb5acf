import { indent, plural } from '../support/text.js';
import { MISSING, asPassed, type Difference } from './arguments/compare.js';
import { kindOf } from './arguments/kinds.js';
import { print, printAccess, printArguments, shorten } from './arguments/print.js';
import { argumentCount, argumentDifference, type Call } from './call.js';
import { actionStep, getStep, type Step } from './expression.js';
import type { MockNode } from './node.js';
import type { MockState } from './state.js';

const MAX_VALUE_IN_DIFFERENCE = 200;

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
    lines.push(`${subject} differs${describeDifference(difference, call)}`);
  }
  return lines;
}

function describeDifference({ path, expected, actual }: Difference, call: Call): string {
  const place =
    path.length > 0
      ? ` at ${shorten(path.map(printAccess).join(''), MAX_VALUE_IN_DIFFERENCE)}`
      : '';
  const [wanted, got] = [expected, actual].map((value) =>
    value === MISSING ? 'no such property' : print(value).replace(/\n\s*/g, ' '),
  ) as [string, string];
  const text = `${place}: wanted ${shorten(wanted, MAX_VALUE_IN_DIFFERENCE)}, got ${shorten(got, MAX_VALUE_IN_DIFFERENCE)}`;
  if (wanted !== got) return text;
  const passed = asPassed(actual, call.copies);
  const byIdentity = typeof passed !== 'object' || passed === null || kindOf(passed) === 'opaque';
  return `${text} (they print alike, but ${byIdentity ? 'only the very same one matches' : 'differ in class or in what is not shown'})`;
}
