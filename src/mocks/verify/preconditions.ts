import { MockwireError } from '../../support/errors.js';
import { shortName } from '../values/print.js';
import { follows, followsMembers, reaches } from '../calls/call.js';
import { invalidExpression, type Step } from '../expression/recorder.js';
import type { MockNode } from '../node.js';
import { builtInMethod, isAbsent } from '../proxy/reserved.js';
import type { MockState } from '../state.js';

/** A mock that nothing holds has no calls, whatever the code under test does. */
export function checkExposed(state: MockState): void {
  if (state.exposed) return;
  throw new MockwireError(
    'MOCK_NOT_INJECTED',
    `The mock of ${shortName(state.name)} was never injected and its instance was never read, so nothing ` +
      'could have called it.\nBuild the component first, and check that it takes this token and key.',
  );
}

/** A member of unknown kind counts as a method once it has been called, or set up as one. */
export function checkNamesProperty(node: MockNode, use: 'setup' | 'verify'): void {
  // A property that holds a function may be given another one, but counting its reads proves nothing.
  const isMethod = node.member
    ? node.member.kind === 'method' || (use === 'verify' && node.type.kind === 'function')
    : node.called ||
      node.top.setups?.some(
        ({ steps }) => steps[node.depth]?.kind === 'call' && followsMembers(steps, node),
      );
  if (!isMethod) return;
  throw invalidExpression(
    `The expression names the method ${node.label} without calling it.\n` +
      `Call it, as in (x) => x${shortName(node.path)}(Arg.any()), or use verifyAnyArgs() to count all its calls.`,
  );
}

/** Refuses steps that pass through a real value: the journal has not seen what happened there. */
export function checkObservable(state: MockState, steps: readonly Step[]): void {
  const first = steps[0] as Step;
  if (steps.length === 2 && first.kind === 'get' && steps[1]?.kind === 'call') {
    const node = state.root.child(first.name);
    if (node.escaped || node.role === 'reserved') checkTracked(node);
  } else {
    checkChain(state, steps);
  }
}

function checkChain(state: MockState, steps: readonly Step[]): void {
  let nodes: MockNode[] = [state.root];
  for (let i = 0; i < steps.length - 1; i++) {
    const step = steps[i] as Step;
    if (step.kind === 'get') {
      nodes = nodes.map((node) => node.child(step.name));
      if (steps[i + 1]?.kind !== 'set') nodes.forEach(checkTracked);
    } else {
      const calls = state.calls().filter((call) => call.node.depth === i && reaches(steps, call));
      const escaped = calls.find((call) => call.escaped);
      if (escaped) throw unobservable(`${escaped.node.label}()`);
      nodes = [...new Set(calls.flatMap((call) => call.result ?? []))];
    }
  }
}

function checkTracked(node: MockNode): void {
  const isStubbed = (): boolean =>
    node.fallback !== undefined ||
    (node.native !== undefined && builtInMethod(node) !== undefined) ||
    (node.top.setups?.some(({ steps }) => follows(steps, node)) ?? false);
  if (node.role === 'reserved' && !isStubbed()) {
    if (isAbsent(node)) {
      throw invalidExpression(
        `${node.label} is not a member of its type, so nothing could have called it. Check the name.`,
      );
    }
    throw new MockwireError(
      'NOT_OBSERVABLE',
      `Calls to ${node.label} are not recorded, because printers and the language itself use ` +
        'that name.\nSet it up before the code under test runs, and it is recorded like any member.',
    );
  }
  if (node.escaped) throw unobservable(node.label);
}

function unobservable(label: string): MockwireError {
  return new MockwireError(
    'NOT_OBSERVABLE',
    `${label} gave a value of its own, so this mock cannot see what was done with it.\n` +
      'If that value is a mock, verify it there. Otherwise set up the whole chain in one expression.',
  );
}
