import { MockwireError, invalidArgument, messageOf } from '../../support/errors.js';
import { appended } from '../../support/values.js';
import { nextRank } from './priority.js';
import type { Call } from '../calls/call.js';
import type { Step } from '../expression/recorder.js';
import { checkNamesProperty } from '../verify/preconditions.js';
import type { MockNode } from '../node.js';
import type { MockState } from '../state.js';

/** What a setup does for one call, read or write. */
interface Answer {
  readonly give: (operand: unknown, node: MockNode, args: unknown[]) => unknown;
  readonly operand: unknown;
}

const returning: Answer['give'] = (value) => value;
const resolving: Answer['give'] = (value) => Promise.resolve(value);
const rejecting: Answer['give'] = (error) => Promise.reject(error);
const throwing: Answer['give'] = (error) => {
  throw error;
};
const calling: Answer['give'] = (implementation, node, args) =>
  Reflect.apply(implementation as Function, node.parent?.proxy, args);

/** A pattern, and the answers for what matches it. */
export class Setup {
  readonly rank: number = nextRank();
  used = false;
  private readonly last: Step;
  private answers: Answer[] | undefined = undefined;
  private next = 0;

  constructor(
    readonly steps: readonly Step[],
    /** The node that it names, when no call lies on the way there. */
    readonly target: MockNode | undefined,
    /** Where the test made it; kept only under `failOnUnusedSetups`, as a stack is slow to take. */
    readonly site: Error | undefined,
  ) {
    this.last = steps[steps.length - 1] as Step;
  }

  /** The quick way to the usual match: the same member, with the very same arguments. */
  namesExactly({ node, kind, args }: Call): boolean {
    const { last } = this;
    if (this.target !== node || last.kind !== kind || last.args.length !== args.length)
      return false;
    for (let i = 0; i < args.length; i++) if (!Object.is(last.args[i], args[i])) return false;
    return true;
  }

  add(answer: Answer): void {
    this.answers = appended(this.answers, answer);
  }

  /** The next answer in turn; the last one repeats. */
  take(): Answer | undefined {
    this.used = true;
    const { answers } = this;
    return answers?.[this.next < answers.length ? this.next++ : this.next - 1];
  }
}

export function addSetup(state: MockState, steps: readonly Step[]): SetupBuilder {
  const delegate = state.delegateFor(steps);
  if (delegate) return addSetup(delegate, steps.slice(1));
  const last = steps[steps.length - 1] as Step;
  const first = steps[0] as Step;
  const top = first.kind === 'get' ? state.root.child(first.name) : state.root;
  const target = targetOf(top, steps);
  if (last.kind === 'get' && target) checkNamesProperty(target, 'setup');

  const site = state.context.behavior.failOnUnusedSetups
    ? new MockwireError('', 'setup')
    : undefined;
  const setup = new Setup(steps, target, site);
  const setups = (top.setups = appended(top.setups, setup));
  // Defaults and a harness's setups rank below those that are already there.
  for (let i = setups.length - 1; i > 0 && (setups[i - 1] as Setup).rank > setup.rank; i--) {
    setups[i] = setups[i - 1] as Setup;
    setups[i - 1] = setup;
  }
  if (last.kind === 'get') top.hasPropertySetups = true;
  return new SetupBuilder(setup);
}

function targetOf(top: MockNode, steps: readonly Step[]): MockNode | undefined {
  let target = top;
  for (let i = top.depth; i < steps.length; i++) {
    const step = steps[i] as Step;
    if (step.kind === 'get') target = target.child(step.name);
    else if (i < steps.length - 1) return undefined;
  }
  return target;
}

/** Its public, typed faces are `SetupAnswers` and `WriteAnswers`. */
export class SetupBuilder {
  constructor(private readonly setup: Setup) {}

  returns(...values: unknown[]): this {
    return this.each(values, returning);
  }

  resolves(...values: unknown[]): this {
    return this.each(values, resolving);
  }

  /** The promise is made at the call, so an unused setup leaves no unhandled rejection. */
  rejects(...errors: unknown[]): this {
    return this.each(errors, rejecting);
  }

  throws(...errors: unknown[]): this {
    return this.each(errors, throwing);
  }

  calls(implementation: unknown): this {
    if (typeof implementation !== 'function') {
      throw invalidArgument('calls() takes a function. For a fixed value, use returns().');
    }
    return this.each([implementation], calling);
  }

  callsReal(): this {
    const { target } = this.setup;
    // The class behind a string or symbol token may become known only at construction.
    if (target && target.parent?.type.kind !== 'unknown') realOf(target);
    return this.each([], callReal);
  }

  private each(operands: unknown[], give: Answer['give']): this {
    this.setup.add({ give, operand: operands[0] });
    for (let i = 1; i < operands.length; i++) this.setup.add({ give, operand: operands[i] });
    return this;
  }
}

function realOf(node: MockNode): Function {
  const real = node.fallback?.run ?? node.member?.real;
  if (real) return real;
  throw new MockwireError(
    'NO_REAL_MEMBER',
    `${node.label} has no real code to call: only a class's methods and getters do, not abstract ` +
      'members, fields or members of an interface. Use calls() instead.',
  );
}

function callReal(_: unknown, node: MockNode, args: unknown[]): unknown {
  try {
    return Reflect.apply(realOf(node), node.parent?.proxy, args);
  } catch (cause) {
    if (
      !(cause instanceof TypeError) ||
      !/private (?:member|field|method)|Receiver must be/i.test(cause.message)
    ) {
      throw cause;
    }
    throw new MockwireError(
      'NO_REAL_MEMBER',
      `The real ${node.label} needs #private members, which a mock does not have: ` +
        `${messageOf(cause)}\nUse calls() instead.`,
      { cause },
    );
  }
}
