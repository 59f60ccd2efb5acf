// Runs programs in processes of their own, in turns.
import { execFileSync } from 'node:child_process';

/** What the program prints, as JSON. A program that fails stops the benchmark. */
export function runProgram(folder, program, ...args) {
  const output = execFileSync(process.execPath, ['--expose-gc', program, ...args.map(String)], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
  });
  return JSON.parse(output);
}

/** Each name's samples. Every round measures all names, and starts one name later than the last. */
export function takeTurns(names, rounds, measure) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      samples[name].push(measure(name, round));
    }
  }
  return samples;
}

/** The names that contain one of the words of `--only`. */
export function select(names, only) {
  const chosen = names.filter((name) => !only || only.some((word) => name.includes(word)));
  if (!chosen.length) throw new Error(`--only matches none of: ${names.join(', ')}.`);
  return chosen;
}
