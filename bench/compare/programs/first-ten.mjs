// Prints what one contender costs a test file: its import, and its first ten cycles.
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { checkThatWrongCallsFail, repeat } from './repeat.mjs';
import './service.mjs';

const CYCLES = 10;
const [name] = process.argv.slice(2);

// A test file loads Vitest and uses `expect` whatever it mocks with. Every contender therefore
// starts from that state, and those that verify with `expect` are not charged for its first use.
expect(name).toBe(name);

const start = performance.now();
const { cycle } = await import(`./contenders/${name}.mjs`);
const importMs = performance.now() - start;

// The garbage and the background compilation that the imports leave are no cost of the cycles.
globalThis.gc();
await setTimeout(50);

const cyclesMs = await repeat(name, cycle, CYCLES);
await checkThatWrongCallsFail(name, cycle);
console.log(JSON.stringify({ each: (cyclesMs / CYCLES) * 1000, importMs, cyclesMs }));
