// The compiler's client waits for each reply, so a runner would stand still while a program loads.
// Here one request is sent now and its reply is read later, which takes the client's private channel.
import { readSync } from 'node:fs';
import type { APIRequestGenerator } from '../../compiler.js';

/** The private parts of the client that are used here. Its version is pinned. */
export interface Wire {
  readonly child: { readonly stdout: unknown };
  readonly readFd: number;
  readonly readBuf: Buffer;
  readBufPos: number;
  readBufLen: number;
  writeTuple(type: number, method: Buffer, payload: string): void;
  requestBytesSync(method: string, payload: string | Uint8Array): Buffer;
}

/** A request that the compiler is working on. */
export interface Pending<T> {
  /** Whether the compiler is known to be at it still. It never waits. */
  isBusy(): boolean;
  /** Waits for the reply. It can be taken once. */
  take(): T;
}

const REQUEST = 1;

/** `step` must make exactly one request. Any other request first waits for the reply to this one. */
export function sendAhead<T>(wire: Wire, step: APIRequestGenerator<T>): Pending<T> {
  const { method, params } = step.next().value as { method: string; params: unknown };
  const { writeTuple, requestBytesSync } = wire;
  let reply: { text: string } | { error: unknown } | undefined;

  function receive(): string {
    if (!reply) {
      wire.requestBytesSync = requestBytesSync;
      // The client has no way to read a reply but to write its request, so that one write is dropped.
      wire.writeTuple = () => void (wire.writeTuple = writeTuple);
      try {
        reply = { text: wire.requestBytesSync(method, '').toString() };
      } catch (error) {
        reply = { error };
      }
    }
    if ('error' in reply) throw reply.error;
    return reply.text;
  }

  // Node reads from a child's pipe whenever its event loop turns, and would take the reply.
  pipeOf(wire)?.readStop();
  wire.writeTuple(REQUEST, Buffer.from(method), JSON.stringify(params));
  wire.requestBytesSync = (...request) => {
    receive();
    return wire.requestBytesSync(...request);
  };
  return {
    isBusy: () => !reply && isSilent(wire),
    take: () => step.next(JSON.parse(receive())).value as T,
  };
}

interface Pipe {
  readStop(): void;
  setBlocking(isBlocking: boolean): void;
}

/** There is none on Windows, or once the compiler has ended. */
function pipeOf({ child }: Wire): Pipe | undefined {
  return (child.stdout as { _handle?: Pipe } | null)?._handle;
}

/** What has arrived goes into the client's buffer, where it looks first. */
function isSilent(wire: Wire): boolean {
  const pipe = pipeOf(wire);
  if (!pipe || wire.readBufPos < wire.readBufLen) return false;
  pipe.setBlocking(false);
  try {
    wire.readBufLen = readSync(wire.readFd, wire.readBuf);
    wire.readBufPos = 0;
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EAGAIN';
  } finally {
    pipe.setBlocking(true);
  }
}
