// Prints what one case costs at its size and at ten times that. With no case, prints their names.
import { liveBytes } from './memory.mjs';
import { CASES } from './scaling-cases.mjs';

const [name, runs] = process.argv.slice(2);
/** Nothing is let go, since memory that is freed late would be taken off a later reading. */
const kept = [];

/** The cost of one copy. Ten small ones stay alive together, to load the collector like one large. */
async function measure(size, copies) {
  const jobs = Array.from({ length: copies }, () => CASES[name].prepare(size));
  const before = await liveBytes();
  const start = process.cpuUsage();
  const results = [];
  for (const job of jobs) results.push(await job());
  const { user, system } = process.cpuUsage(start);
  const ms = (user + system) / 1000 / copies;
  const bytes = ((await liveBytes()) - before) / copies;
  const characters = results[0].text?.length ?? 0;
  kept.push(jobs, results);
  return { ms, bytes, characters };
}

async function sample() {
  const { size } = CASES[name];
  return { small: await measure(size, 10), large: await measure(size * 10, 1) };
}

if (name) {
  await sample();
  const samples = [];
  while (samples.length < Number(runs)) samples.push(await sample());
  console.log(JSON.stringify(samples));
} else {
  console.log(JSON.stringify(Object.keys(CASES)));
}
