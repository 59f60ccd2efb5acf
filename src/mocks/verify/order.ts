import { ignoreRejection } from '../../support/values.js';
import { ambient } from '../setup/priority.js';
import { reaches, type Call } from '../calls/call.js';
import { describeSteps, stepsTo } from '../messages/calls.js';
import { invalidExpression, recorderFor } from '../expression/recorder.js';
import { checkExposed, checkObservable } from './preconditions.js';
import { wrongOrder, type Wanted } from '../messages/verification.js';
import { callsInOrder, failure, markVerified, matchAndCapture } from './counts.js';

const EXAMPLE =
  'verifyInOrder(() => { payments.instance.charge(100); orders.instance.save(order); })';

/** Checks that the calls happened in that order; other calls may lie between them. */
export function verifyInOrder(describe: unknown): void {
  const script = recordScript(describe);
  const calls = callsInOrder(script.map(({ state }) => state));
  const found: Call[] = [];
  let position = 0;
  for (const [index, { state, steps }] of script.entries()) {
    const isWanted = (call: Call): boolean =>
      call.node.state === state && call.node.depth === steps.length - 1;
    let call = calls[position];
    while (call && !(isWanted(call) && matchAndCapture(steps, call))) call = calls[++position];
    if (!call) {
      const happened = calls.some((earlier) => isWanted(earlier) && reaches(steps, earlier));
      throw failure(state.context, wrongOrder(script, index, calls, happened));
    }
    found.push(call);
    position++;
  }
  found.forEach(markVerified);
}

function recordScript(describe: unknown): Wanted[] {
  if (typeof describe !== 'function') throw invalidExpression(`Pass a function, as in ${EXAMPLE}.`);
  const script: Wanted[] = [];
  const outer = ambient.script;
  ambient.script = (node, step) => {
    const steps = [...stepsTo(node), step];
    script.push({ state: node.state, steps });
    return recorderFor(steps);
  };
  let result: unknown;
  try {
    result = describe();
  } finally {
    ambient.script = outer;
  }

  if (result instanceof Promise) {
    ignoreRejection(result);
    throw invalidExpression(
      'The function given to verifyInOrder() is async. It only lists calls: remove async and await.',
    );
  }
  if (script.length === 0) {
    throw invalidExpression(
      `The function given to verifyInOrder() calls no mock. List the calls, as in ${EXAMPLE}.`,
    );
  }
  for (const [index, listed] of script.entries()) {
    const delegate = listed.state.delegateFor(listed.steps);
    const { state, steps } = (script[index] = delegate
      ? { state: delegate, steps: listed.steps.slice(1) }
      : listed);
    if (steps[steps.length - 1]?.kind === 'get') {
      throw invalidExpression(
        `verifyInOrder() orders calls and writes, but ${describeSteps(state, steps)} is only named. Call it.`,
      );
    }
    checkExposed(state);
    checkObservable(state, steps);
  }
  return script;
}
