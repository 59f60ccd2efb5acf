import { setImmediate } from 'node:timers/promises';

/** The bytes that survive collection. It yields first, as a WeakRef holds until the job ends. */
export async function liveBytes() {
  await setImmediate();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
