// Prints the microseconds that one contender's cycle takes once it is warm.
import { checkThatWrongCallsFail, repeat } from './repeat.mjs';
import { warmUp } from './warm-up.mjs';

const [name, ms] = process.argv.slice(2);
const { cycle } = await import(`./contenders/${name}.mjs`);

async function mean(duration) {
  let [elapsed, cycles, batch] = [0, 0, 1];
  const before = process.cpuUsage();
  while (elapsed < duration) {
    const time = await repeat(name, cycle, batch);
    elapsed += time;
    cycles += batch;
    if (time < 5) batch *= 2;
  }
  const { user, system } = process.cpuUsage(before);
  return { warm: (elapsed / cycles) * 1000, cpu: (user + system) / cycles };
}

await warmUp(Number(ms), () => mean(50));
const { warm, cpu } = await mean(Number(ms));

await checkThatWrongCallsFail(name, cycle);
console.log(JSON.stringify({ warm, cpu }));
