// Prints the size of the heap after a warm-up, and after each fifth of the cycles.
import { equal } from 'node:assert/strict';
import { cycle } from './contenders/mockwire-reflection.mjs';
import { liveBytes } from './memory.mjs';
import { ORDER, TOTAL } from './order.mjs';

const STEPS = 5;
const sizes = [];
for (let step = 0; step <= STEPS; step++) {
  for (let left = Number(process.argv[2]) / STEPS; left > 0; left--) equal(cycle(ORDER), TOTAL);
  sizes.push(await liveBytes());
}
console.log(JSON.stringify(sizes));
