import { rejects } from 'node:assert/strict';
import { ORDER, TOTAL } from './order.mjs';

/** The milliseconds that `count` cycles take. */
export async function repeat(name, cycle, count) {
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    const result = cycle(ORDER);
    // A synchronous contender does not pay for an await.
    const total = result instanceof Promise ? await result : result;
    if (total !== TOTAL) throw new Error(`The stubs of ${name} gave a total of ${total}.`);
  }
  return performance.now() - start;
}

/** Call this after the timing, so that the failure path does not shape the code that is timed. */
export async function checkThatWrongCallsFail(name, cycle) {
  for (const wrong of [{ id: 43 }, { email: 'bob@example.com' }]) {
    await rejects(
      async () => cycle({ ...ORDER, ...wrong }),
      `${name} accepted a wrong call: ${JSON.stringify(wrong)}`,
    );
  }
}
