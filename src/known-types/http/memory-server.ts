// Node's own HTTP server and agents, joined in memory. A client that takes an agent needs no other change.
import { Agent, createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { Duplex, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

/** One end of a connection. */
class End extends Duplex {
  other: End = this;
  #timer: NodeJS.Timeout | undefined;

  override _read(): void {}

  override _write(chunk: Buffer, _: unknown, done: () => void): void {
    this.other.push(chunk);
    done();
  }

  override _final(done: () => void): void {
    this.other.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.#timer);
    this.other.push(null);
    done(error);
  }

  setTimeout(milliseconds: number): this {
    clearTimeout(this.#timer);
    if (milliseconds > 0) this.#timer = setTimeout(() => this.emit('timeout'), milliseconds);
    return this;
  }

  setNoDelay = (): this => this;
  setKeepAlive = (): this => this;
}

/** A request that has arrived whole. */
export interface Arrival {
  readonly incoming: IncomingMessage;
  readonly url: URL;
  readonly body: Buffer;
  /** Aborted when the client goes away before its answer has ended. */
  readonly signal: AbortSignal;
}

/** The agents for `http:` and `https:`. If `answer` rejects, the client's socket fails with that error. */
export function connectTo(answer: (arrival: Arrival) => Promise<Response>): {
  httpAgent: Agent;
  httpsAgent: Agent;
  close(): void;
} {
  const clients: End[] = [];
  const agentFor = (protocol: string, defaultPort: number): Agent =>
    Object.assign(new Agent(), {
      protocol,
      defaultPort,
      createConnection({ host, port }: { host: string; port: number }): End {
        const [client, server] = [new End(), new End()];
        [client.other, server.other] = [server, client];
        const origin = `${protocol}//${host.includes(':') ? `[${host}]` : host}:${port}`;
        createServer((incoming, outgoing) => {
          serve(origin, incoming, outgoing, answer).catch((error: Error) => client.destroy(error));
        }).emit('connection', server);
        clients.push(client);
        return client;
      },
    });
  return {
    httpAgent: agentFor('http:', 80),
    httpsAgent: agentFor('https:', 443),
    close: () => clients.forEach((client) => client.destroy()),
  };
}

async function serve(
  origin: string,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  answer: (arrival: Arrival) => Promise<Response>,
): Promise<void> {
  const controller = new AbortController();
  outgoing.on('close', () => outgoing.writableFinished || controller.abort());
  const body = await buffer(incoming);
  const url = new URL(origin + incoming.url);
  const response = await answer({ incoming, url, body, signal: controller.signal });
  // The client sees the route's headers and no others. The body ends when the connection does.
  outgoing.sendDate = false;
  for (const name of ['connection', 'transfer-encoding']) outgoing.removeHeader(name);
  for (const [name, value] of response.headers) outgoing.appendHeader(name, value);
  outgoing.writeHead(response.status, response.statusText).flushHeaders();
  const chunks = Readable.from(response.body ?? []);
  await pipeline(chunks, outgoing);
}
