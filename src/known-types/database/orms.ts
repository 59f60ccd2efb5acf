import type { PGlite } from '@electric-sql/pglite';
import type { DataSource } from 'typeorm';
import { loadPeer } from '../../support/peer.js';
import { loadDualPeer, SUBPATH } from './peers.js';
import type { Session } from './session.js';
import { PgClient } from './sql-client.js';
import type { Database, DatabaseOptions, Tables } from './types.js';

export function createDrizzle(client: PGlite, options: DatabaseOptions): Database['drizzle'] {
  return loadDrizzle().drizzle({ ...options.drizzle, client });
}

function loadDrizzle(): typeof import('drizzle-orm/pglite') {
  return loadDualPeer('drizzle-orm', '/pglite');
}

/** What is used of `drizzle-kit/api`, whose own declarations need every driver's. */
interface DrizzleKit {
  generateDrizzleJson(
    schema: Tables,
    previous?: string,
    filters?: string[],
    casing?: string,
  ): unknown;
  generateMigration(from: unknown, to: unknown): Promise<string[]>;
}

/** The statements that make a Drizzle schema's tables. */
export function drizzleStatements(schema: Tables, casing: string | undefined): Promise<string[]> {
  const kit = loadDrizzleKit();
  return kit.generateMigration(
    kit.generateDrizzleJson({}),
    kit.generateDrizzleJson(schema, undefined, undefined, casing),
  );
}

function loadDrizzleKit(): DrizzleKit {
  // First, since drizzle-kit loads the CommonJS copy, which would then pass for the user's.
  loadDrizzle();
  return loadDualPeer('drizzle-kit', '/api');
}

/** TypeORM's own PostgreSQL driver, with the session in place of the `pg` package. */
export function createDataSource(session: Session, options: DatabaseOptions): Promise<DataSource> {
  const typeorm = loadPeer<typeof import('typeorm')>('typeorm', SUBPATH);
  class Pool extends PgClient {
    constructor() {
      super(session);
    }
  }
  return new typeorm.DataSource({
    ...options.typeorm,
    type: 'postgres',
    driver: { Pool },
    nativeDriver: false,
    entities: [...(options.entities ?? [])],
    // This picks gen_random_uuid(), which PostgreSQL has without any extension.
    uuidExtension: 'pgcrypto',
    installExtensions: options.extensions !== undefined,
  }).initialize();
}
