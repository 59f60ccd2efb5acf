import type { MemberName } from '../../reflection/members.js';
import { MockwireError } from '../../support/errors.js';
import { ignoreRejection } from '../../support/values.js';
import { NODE } from '../brand.js';

/** One link of `x.user.find(1)`. A write is a `get` of the property, then a `set`. */
export type Step =
  | { readonly kind: 'get'; readonly name: MemberName; readonly args: undefined }
  | { readonly kind: 'call' | 'set'; readonly name: undefined; readonly args: readonly unknown[] };

export const getStep = (name: MemberName): Step => ({ kind: 'get', name, args: undefined });

export const actionStep = (kind: 'call' | 'set', args: readonly unknown[]): Step => ({
  kind,
  name: undefined,
  args,
});

export function invalidExpression(problem: string): MockwireError {
  return new MockwireError('INVALID_EXPRESSION', problem);
}

// Bound, so that it can be called and constructed but has no `prototype` to keep invariant.
const TARGET = function () {}.bind(undefined);

/** The steps that a recorder appends to. `record` reuses its recorders, and swaps the steps. */
interface Tape {
  steps: Step[];
  readonly recorders: object[];
}

class Recorder implements ProxyHandler<object> {
  // Own properties, which a proxy finds sooner than methods.
  readonly get = this.read;
  readonly apply = this.call;

  constructor(
    private readonly tape: Tape,
    private readonly depth: number,
  ) {}

  private read(_: object, name: MemberName): unknown {
    if (name === NODE) return undefined;
    if (name === Symbol.toPrimitive) throw computes();
    return this.add(getStep(name));
  }

  set(_: object, name: MemberName, value: unknown): boolean {
    this.add(getStep(name));
    this.tape.steps.push(actionStep('set', [value]));
    return true;
  }

  private call(_: object, __: unknown, args: unknown[]): object {
    return this.add(actionStep('call', args));
  }

  construct(_: object, args: unknown[]): object {
    return this.add(actionStep('call', args));
  }

  private add(step: Step): object {
    const { tape, depth } = this;
    const { steps } = tape;
    if (steps === IDLE) {
      throw invalidExpression(
        "An expression's parameter was used after the expression had ended. It is not the mock: use mock.instance.",
      );
    }
    if (steps.length !== depth) {
      throw invalidExpression(
        'The expression uses the mock more than once. Describe one call or property in each, ' +
          'as in (x) => x.save(order).',
      );
    }
    // Lists of the exact size for the usual `x.method()`: a push would reserve 17 places.
    if (depth === 0) tape.steps = [step];
    else if (depth === 1 && tape === shared) tape.steps = [steps[0] as Step, step];
    else steps.push(step);
    return recorderAt(tape, depth + 1);
  }
}

const KEPT_RECORDERS = 16;
const IDLE: Step[] = [];
const START: Step[] = [];
const shared: Tape = { steps: IDLE, recorders: [] };

/** Whether the function given to a setup or verification is running. */
export function isRecording(): boolean {
  return shared.steps !== IDLE;
}

function recorderAt(tape: Tape, depth: number): object {
  return (tape.recorders[depth] ??= new Proxy(TARGET, new Recorder(tape, depth)));
}

function computes(): MockwireError {
  return invalidExpression(
    'The expression computes with a member, but it is only recorded and has no value. ' +
      'Name the call or property alone, as in (x) => x.count().',
  );
}

/** A stand-in that appends whatever is done with it to `steps`. */
export function recorderFor(steps: Step[]): object {
  return recorderAt({ steps, recorders: [] }, steps.length);
}

/** Runs `(x) => x.a.b(1)` against a stand-in, and gives its steps. */
export function record(expression: unknown, member: string, isWrite: boolean): Step[] {
  const example = isWrite ? "(x) => { x.name = 'a'; }" : '(x) => x.save(order)';
  if (typeof expression !== 'function') {
    throw invalidExpression(`${member}() takes a function, as in ${example}.`);
  }
  // An expression may run another, as in an argument that is set up on the spot.
  const tape = shared.steps === IDLE ? shared : { steps: IDLE, recorders: [] };
  let steps: Step[];
  let result: unknown;
  tape.steps = START;
  try {
    result = expression(recorderAt(tape, 0));
  } finally {
    steps = tape.steps;
    tape.steps = IDLE;
    if (tape.recorders.length > KEPT_RECORDERS) tape.recorders.length = KEPT_RECORDERS;
  }
  // `instanceof` on a recorder would go through its traps.
  if (typeof result === 'object' && result instanceof Promise) {
    ignoreRejection(result);
    throw invalidExpression(
      `The expression given to ${member}() is async. Remove async and await.`,
    );
  }
  const last = steps[steps.length - 1];
  if (!last) {
    throw invalidExpression(
      `The expression given to ${member}() touches no member of the mock. ` +
        `Use its parameter, as in ${example}.`,
    );
  }
  if ((last.kind === 'set') !== isWrite) {
    throw invalidExpression(
      isWrite
        ? `The expression given to ${member}() writes no property. Write it as in ${example}.`
        : `The expression given to ${member}() writes a property. Use ${member}Set() for that.`,
    );
  }
  if (!isWrite && result !== undefined && typeof result !== 'function') throw computes();
  return steps;
}
