import { Duplex } from 'node:stream';
import type { PGlite } from '@electric-sql/pglite';
import { MockwireError } from '../../index.js';
import { errorResponse, notification, readyForQuery, split } from './protocol.js';
import { sqlOf, typeOf, welcome, withStatementPrefix } from './protocol.js';
import { unsupported, type Session } from './session.js';

const COPY = /^\s*copy\b[^;]*\bfrom\s+stdin\b/i;
const SESSION_LOCK = /\bpg_(?:try_)?advisory_(?:xact_)?lock/i;
const LISTEN = /(?:^|;)\s*(un)?listen\s+(?:"((?:[^"]|"")+)"|([\w$*]+))/gi;

let connections = 0;

/** One connection to the session's PGlite, in the place of a driver's socket. */
export class Wire extends Duplex {
  readonly #id = ++connections;
  readonly #session: Session;
  readonly #channels = new Set<string>();
  #unread: Buffer = Buffer.alloc(0);
  #batch: Buffer[] = [];
  #hasStarted = false;
  #isListening = false;
  #status = 'I';
  /** Batches are answered in turn, also where the driver does not wait for each. */
  #answering: Promise<void> = Promise.resolve();

  constructor(session: Session) {
    super({ allowHalfOpen: false });
    this.#session = session;
  }

  connect(): this {
    void Promise.resolve().then(() => this.emit('connect'));
    return this;
  }

  // A driver calls these on a socket. In memory they have nothing to do.
  setNoDelay = (): this => this;
  setKeepAlive = (): this => this;
  ref = (): this => this;
  unref = (): this => this;

  override _read(): void {}

  override _write(chunk: Buffer, _: unknown, done: () => void): void {
    let bytes = Buffer.concat([this.#unread, chunk]);
    // The first message has a length and no type.
    if (!this.#hasStarted && bytes.length >= 4 && bytes.length >= bytes.readInt32BE(0)) {
      this.#hasStarted = true;
      bytes = bytes.subarray(bytes.readInt32BE(0));
      this.#then(() => this.#send(welcome(this.#id)));
    }
    const { messages, rest } = this.#hasStarted ? split(bytes) : { messages: [], rest: bytes };
    this.#unread = rest;
    for (const message of messages) this.#take(message);
    done();
  }

  override _final(done: () => void): void {
    this.#then(() => void this.destroy());
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#session.disconnect(this).catch(() => undefined);
    done(error);
  }

  #take(message: Buffer): void {
    const type = typeOf(message);
    if (type === 'X') return this.#then(() => void this.destroy());
    this.#batch.push(withStatementPrefix(message, `${this.#id}:`));
    // A driver waits for an answer after a Query, a Sync or a Flush.
    if (!'QSH'.includes(type)) return;
    const batch = this.#batch.splice(0);
    this.#then(() => this.#answer(batch, type !== 'H'));
  }

  #then(step: () => void | Promise<void>): void {
    this.#answering = this.#answering.then(step).catch((error: Error) => void this.destroy(error));
  }

  #send(bytes: Buffer): void {
    if (!this.destroyed) this.push(bytes);
  }

  async #answer(batch: Buffer[], isWhole: boolean): Promise<void> {
    try {
      const work = (pg: PGlite): Promise<Buffer[]> => this.#run(pg, batch);
      this.#send(Buffer.concat(await this.#session.run(this, work, !isWhole)));
    } catch (error) {
      if (!(error instanceof MockwireError)) throw error;
      // The driver reports it as it does a server's error, and the connection stays usable.
      const ready = isWhole ? [readyForQuery(this.#status)] : [];
      this.#send(Buffer.concat([errorResponse(error), ...ready]));
    }
  }

  async #run(pg: PGlite, batch: Buffer[]): Promise<Buffer[]> {
    const sql = batch.map(sqlOf).join(';');
    if (COPY.test(sql)) throw this.#session.fail(unsupported('COPY FROM STDIN'));
    if (SESSION_LOCK.test(sql)) await this.#session.claimLocks(this, pg);
    const options = { syncToFs: false, throwOnError: false };
    const { data } = await pg.execProtocol(Buffer.concat(batch), options);
    const { messages } = split(Buffer.from(data));
    const ready = messages.findLast((message) => typeOf(message) === 'Z');
    this.#status = ready?.toString('latin1', 5) ?? this.#status;
    if (!messages.some((message) => typeOf(message) === 'E')) this.#noteChannels(pg, sql);
    // PGlite gives a notification to the connection that has sent it.
    return messages.filter((message) => typeOf(message) !== 'A');
  }

  #noteChannels(pg: PGlite, sql: string): void {
    for (const [, un, quoted, plain = ''] of sql.matchAll(LISTEN)) {
      const channel = quoted?.replaceAll('""', '"') ?? plain.toLowerCase();
      if (!un) this.#channels.add(channel);
      else if (channel === '*') this.#channels.clear();
      else this.#channels.delete(channel);
    }
    if (this.#isListening || this.#channels.size === 0) return;
    this.#isListening = true;
    const stop = pg.onNotification((channel, payload) => {
      if (this.#channels.has(channel)) this.#send(notification(channel, payload));
    });
    this.#session.instance.undo.push(stop);
  }
}
