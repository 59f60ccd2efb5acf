// Prints the microseconds that one contender's cycle takes.
import { rejects } from 'node:assert/strict';
import { ORDER, TOTAL } from './order.mjs';
import { warmUp } from './warm-up.mjs';

const [name, ms] = process.argv.slice(2);
const { cycle } = await import(`./contenders/${name}.mjs`);

async function repeat(count) {
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    const result = cycle(ORDER);
    // A synchronous contender does not pay for an await.
    const total = result instanceof Promise ? await result : result;
    if (total !== TOTAL) throw new Error(`The stubs of ${name} gave a total of ${total}.`);
  }
  return performance.now() - start;
}

async function mean(duration) {
  let [elapsed, cycles, batch] = [0, 0, 1];
  const before = process.cpuUsage();
  while (elapsed < duration) {
    const time = await repeat(batch);
    elapsed += time;
    cycles += batch;
    if (time < 5) batch *= 2;
  }
  const { user, system } = process.cpuUsage(before);
  return { warm: (elapsed / cycles) * 1000, cpu: (user + system) / cycles };
}

const cold = ((await repeat(10)) / 10) * 1000;
await warmUp(Number(ms), () => mean(50));
const { warm, cpu } = await mean(Number(ms));

// Last, so that the failure path does not shape the optimised code.
for (const wrong of [{ id: 43 }, { email: 'bob@example.com' }]) {
  await rejects(
    async () => cycle({ ...ORDER, ...wrong }),
    `${name} accepted a wrong call: ${JSON.stringify(wrong)}`,
  );
}
console.log(JSON.stringify({ cold, warm, cpu }));
