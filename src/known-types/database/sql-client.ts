import { EventEmitter } from 'node:events';
import type { Results } from '@electric-sql/pglite';
import { MockwireError } from '../../index.js';
import { invalidArgument } from '../../support/errors.js';
import { literal } from './baseline.js';
import { AS_TEXT, pgParsers, toText } from './pg-values.js';
import { disposed, type Session } from './session.js';
import type { SqlQuery, SqlResult } from './types.js';

type Callback = (error: unknown, ...results: unknown[]) => void;

const COUNTED = new Set(['SELECT', 'INSERT', 'UPDATE', 'DELETE', 'MERGE', 'COPY', 'FETCH', 'MOVE']);

/** Both a `Pool` and a `Client` of `pg`, with promises or callbacks. */
export class PgClient extends EventEmitter {
  readonly #session: Session;
  #state: 'open' | 'released' | 'ended' = 'open';

  constructor(session: Session) {
    super();
    this.#session = session;
  }

  query(query: string | SqlQuery, ...rest: unknown[]): Promise<unknown> | undefined {
    const callback = typeof rest.at(-1) === 'function' ? rest.pop() : undefined;
    return settle(this.#query(query, rest[0]), callback as Callback | undefined);
  }

  connect(callback?: Callback): Promise<PgClient> | undefined {
    const connected = (async () => {
      this.#checkOpen();
      return new PgClient(this.#session);
    })();
    if (!callback) return connected;
    void connected.then(
      (client) => callback(undefined, client, (destroy?: unknown) => client.release(destroy)),
      callback,
    );
    return undefined;
  }

  release(destroy?: unknown): void {
    if (this.#state === 'released') throw closed('released');
    this.#state = 'released';
    if (destroy) this.#session.disconnect(this).catch(() => undefined);
  }

  end(callback?: Callback): Promise<unknown> | undefined {
    this.#state = 'ended';
    return settle(this.#session.disconnect(this), callback);
  }

  escapeLiteral(text: string): string {
    return literal(text);
  }

  escapeIdentifier(name: string): string {
    return `"${name.replaceAll('"', '""')}"`;
  }

  get totalCount(): never {
    throw unsupported('Pool.totalCount');
  }

  get idleCount(): never {
    throw unsupported('Pool.idleCount');
  }

  get waitingCount(): never {
    throw unsupported('Pool.waitingCount');
  }

  #checkOpen(): void {
    if (this.#session.isClosed) throw disposed();
    if (this.#state !== 'open') throw closed(this.#state);
  }

  async #query(query: string | SqlQuery, params: unknown): Promise<SqlResult | SqlResult[]> {
    this.#checkOpen();
    const config = typeof query === 'string' ? { text: query } : query;
    if (typeof config === 'object' && config !== null && 'submit' in config) {
      throw unsupported('A cursor or query stream');
    }
    const values = params ?? config?.values ?? [];
    if (typeof config?.text !== 'string' || !Array.isArray(values)) {
      throw invalidArgument('query() takes SQL text or { text, values }, then an array of values.');
    }
    const texts = values.map(toText);
    const options = { parsers: pgParsers(), serializers: AS_TEXT, rowMode: config.rowMode };
    // As in pg, only text without parameters may hold several statements.
    const results = await this.#session.run(this, async (pg) =>
      texts.length > 0
        ? [await pg.query(config.text, texts, options)]
        : pg.exec(config.text, options),
    );
    return results.length > 1 ? results.map(toResult) : toResult(results[0]);
  }
}

function toResult(result: Results<unknown> | undefined): SqlResult {
  const { rows = [], fields = [], command = '', rowCount } = result ?? {};
  return {
    command,
    rowCount: COUNTED.has(command) ? (rowCount ?? rows.length) : null,
    rows: rows as SqlResult['rows'],
    fields,
  };
}

function settle(result: Promise<unknown>, callback?: Callback): Promise<unknown> | undefined {
  if (!callback) return result;
  void result.then((value) => callback(undefined, value), callback);
  return undefined;
}

function closed(state: string): MockwireError {
  return new MockwireError(
    'DATABASE_CLIENT_CLOSED',
    `This client was already ${state}. Release or end it once, after its last query.`,
  );
}

export function unsupported(what: string): MockwireError {
  return new MockwireError(
    'DATABASE_UNSUPPORTED',
    `${what} is not part of the in-memory database. Mock the code that needs it, or use a server.`,
  );
}
