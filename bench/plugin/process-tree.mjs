// Times a Node process together with the workers and compilers that it starts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';

const SAMPLE_EVERY_MS = 50;
const CLOCK_TICKS_PER_SECOND = 100;

/** CPU time and memory are sampled from /proc, so they are NaN on systems other than Linux. */
export async function timeNode(args, options) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));

  // A process that has ended keeps the CPU time of its last sample.
  const ticks = new Map();
  let peak = 0;
  const timer = setInterval(() => {
    const tree = readTree(child.pid);
    for (const each of tree) ticks.set(each.pid, each.ticks);
    peak = Math.max(peak, sum(tree.map((each) => each.kilobytes)));
  }, SAMPLE_EVERY_MS);
  const [status] = await once(child, 'close').finally(() => clearInterval(timer));

  return {
    status,
    output,
    seconds: (performance.now() - start) / 1000,
    cpu: sum([...ticks.values()]) / CLOCK_TICKS_PER_SECOND || NaN,
    megabytes: peak / 1024 || NaN,
  };
}

function readTree(pid) {
  const read = (name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');
  try {
    // The command's name may hold spaces, so fields are counted from the bracket that ends it.
    const [user, system] = read('stat').split(') ').at(-1).split(' ').slice(11, 13);
    const kilobytes = Number(/VmRSS:\s*(\d+)/.exec(read('status'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (thread) => read(`task/${thread}/children`).match(/\d+/g) ?? [],
    );
    const own = { pid: Number(pid), ticks: Number(user) + Number(system), kilobytes };
    return [own, ...children.flatMap(readTree)];
  } catch (error) {
    // The process or one of its threads ended while it was read.
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return [];
    throw error;
  }
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
