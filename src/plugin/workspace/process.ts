import type { ChildProcess } from 'node:child_process';
import { API } from '../compiler.js';

interface Channel {
  readonly child: ChildProcess;
  close(): void;
}

/**
 * The compiler's child process. Its client keeps using the numbers of the pipes after the child has
 * died, by when they may belong to something else, and it then blocks for ever. Only its private
 * channel can tell; the version is pinned, and a test kills the child.
 */
export class CompilerProcess {
  readonly api: API;
  readonly #channel: Channel;

  constructor(cwd: string) {
    this.api = new API({ cwd });
    this.#channel = (this.api as unknown as { client: { channel: Channel } }).client.channel;
    // A failure to start also fails the first request, which is where it is reported.
    this.#channel.child.on('error', () => {});
  }

  get hasEnded(): boolean {
    const { stdin, stdout, exitCode, signalCode } = this.#channel.child;
    return Boolean(stdin?.destroyed || stdout?.destroyed || signalCode) || exitCode !== null;
  }

  /** Sends nothing, so it is safe whatever state the child is in. */
  close(): void {
    this.#channel.close();
  }
}
