import { nodeModule } from './host.js';

/** Resolves once all pending promise jobs have run. It uses no timer, since a test may have faked those. */
export function afterPendingJobs(): Promise<void> {
  const Channel = nodeModule('node:worker_threads')?.MessageChannel ?? globalThis.MessageChannel;
  const { port1, port2 } = new Channel();
  return new Promise((resolve) => {
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(undefined);
  });
}
