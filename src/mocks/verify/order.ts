import { ignoreRejection } from '../../support/values.js';
import { inOrder, type Call } from '../calls/call.js';
import { noteOrder } from '../doubts/checks.js';
import { describes, matchAndCapture, stepsTo } from '../expression/match.js';
import { recorderFor } from '../expression/recorder.js';
import { withScript } from '../expression/script.js';
import { invalidExpression } from '../expression/step.js';
import { describeSteps } from '../messages/calls.js';
import type { Wanted } from '../messages/counts.js';
import { wrongOrder } from '../messages/order.js';
import { checkExposed, checkObservable } from './preconditions.js';

const EXAMPLE =
  'verifyInOrder(() => { payments.instance.charge(100); orders.instance.save(order); })';

/** Checks that the calls happened in that order; other calls may lie between them. */
export function verifyInOrder(listCalls: unknown): void {
  const script = recordScript(listCalls);
  let moment = 0;
  const found = script.map(({ mock, steps }, index) => {
    for (const call of mock.journal.candidatesAfter(steps, moment)) {
      if (!matchAndCapture(steps, call)) continue;
      moment = call.sequence;
      return call;
    }
    const mocks = new Set(script.map((line) => line.mock));
    const calls = inOrder([...mocks].flatMap(({ journal }) => journal.calls));
    const happened = mock.journal.calls.some((call) => describes(steps, call));
    throw wrongOrder(script, index, calls, happened);
  });
  script.forEach(({ mock, steps }, index) => mock.verified.add(found[index] as Call, steps));
  noteOrder(script, found, verifyInOrder);
}

function recordScript(listCalls: unknown): Wanted[] {
  if (typeof listCalls !== 'function')
    throw invalidExpression(`Pass a function, as in ${EXAMPLE}.`);
  const listed: Wanted[] = [];
  const result = withScript(
    (mock, node, step) => {
      const steps = [...stepsTo(node), step];
      listed.push({ mock, steps });
      return recorderFor(steps);
    },
    listCalls as () => unknown,
  );

  if (result instanceof Promise) {
    ignoreRejection(result);
    throw invalidExpression(
      'The function given to verifyInOrder() is async. It only lists calls: remove async and await.',
    );
  }
  if (listed.length === 0) {
    throw invalidExpression(
      `The function given to verifyInOrder() calls no mock. List the calls, as in ${EXAMPLE}.`,
    );
  }
  const script = listed.map(({ mock, steps }) => mock.locate(steps));
  for (const { mock, steps } of script) {
    if (steps.at(-1)?.kind === 'get') {
      throw invalidExpression(
        `verifyInOrder() orders calls and writes, but ${describeSteps(mock, steps)} is only named. Call it.`,
      );
    }
    checkExposed(mock);
    checkObservable(mock, steps);
  }
  return script;
}
