import { runProgram } from '../measure.mjs';
import { figure, verdict } from '../report.mjs';

const MOCKERS = 100_000;
/** Less than one pointer, so that keeping anything for each mocker misses. */
const MOST_BYTES_EACH = 4;

export function heap({ folder }) {
  const sizes = runProgram(folder, 'heap.mjs', MOCKERS);
  const each = (sizes.at(-1) - sizes[0]) / MOCKERS;
  console.log(`\nHeap, KiB: ${sizes.map((size) => Math.round(size / 1024)).join(', ')}\n`);
  verdict(
    each < MOST_BYTES_EACH,
    `${figure(MOCKERS)} mockers leave ${figure(each)} bytes each; flat is under ${MOST_BYTES_EACH}`,
  );
}
