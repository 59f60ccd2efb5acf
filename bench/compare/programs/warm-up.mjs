/** Repeats for `ms` of processor time, so that a busy machine does not cut the warm-up short. */
export async function warmUp(ms, step) {
  const before = process.cpuUsage();
  while (process.cpuUsage(before).user < ms * 1000) await step();
}
