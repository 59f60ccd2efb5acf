// Takes the questions that running tests ask about their types. reflection/table/host.ts asks them.
import { subscribe } from 'node:diagnostics_channel';
import { mkdtempSync, rmSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { messageOf } from '../../../support/errors.js';
import { shared } from '../../../support/shared.js';
import { TYPES_CHANNEL, type TypeReply, type TypeRequest } from '../../../support/type-table.js';
import { withRealFs } from '../../real-fs.js';

type Answerer = (request: TypeRequest) => TypeReply;

/** By table id. Tests in this thread, as under Jest, reach them through a diagnostics channel. */
const tables = shared('tables', () => {
  subscribe(TYPES_CHANNEL, (message) => {
    const exchange = message as { request: TypeRequest; reply?: TypeReply };
    if (tables.has(exchange.request.table))
      exchange.reply = withRealFs(() => replyTo(exchange.request));
  });
  return new Map<string, Answerer>();
});

export function serveTable(id: string, answer: Answerer): void {
  tables.set(id, answer);
}

function replyTo(request: TypeRequest): TypeReply {
  try {
    return tables.get(request.table)?.(request) ?? { error: 'the plugin does not know the file' };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

let socket: string | undefined;

/** The address at which tests in other threads and processes can ask. Each line is one JSON message. */
export function socketAddress(): string {
  if (socket) return socket;
  // Only this user can enter the folder.
  const folder = mkdtempSync(join(tmpdir(), 'mockwire-'));
  const path =
    process.platform === 'win32' ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, 'types');
  const server = createServer((connection) => {
    // A worker that is ended drops its connection, which is no fault.
    connection.unref().on('error', () => {});
    createInterface({ input: connection })
      .on('error', () => {})
      .on('line', (line) => {
        connection.write(`${JSON.stringify(replyTo(JSON.parse(line) as TypeRequest))}\n`);
      });
  });
  server.listen({ path, exclusive: true }).unref();
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return (socket = path);
}

/** Takes the questions of tests that run in a browser. */
export async function servePage(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const body = (await json(request).catch(() => null)) as
    | (TypeRequest & { socket: unknown })
    | null;
  if (socket === undefined || body?.socket !== socket) response.writeHead(403).end();
  else response.end(JSON.stringify(replyTo(body)));
}
