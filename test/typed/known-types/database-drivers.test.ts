import { sql } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import type { PgliteDatabase } from 'drizzle-orm/pglite';
import type { PostgresJsDatabase } from 'drizzle-orm/postgres-js';
import { Mocker } from 'mockwire';
import { addDatabase } from 'mockwire/database';
import { expect, test } from 'vitest';

type Aliased = NodePgDatabase<Record<string, never>>;

class Reports {
  constructor(
    readonly onPg: Aliased,
    readonly onPostgresJs: PostgresJsDatabase,
    readonly onPglite: PgliteDatabase,
  ) {}
}

test('Drizzle gets the driver that the dependency declares', { timeout: 120_000 }, async () => {
  using mocker = new Mocker();
  await addDatabase(mocker, { schema: 'create table t (n int)' });
  const { onPg, onPostgresJs, onPglite } = mocker.createInstance(Reports);
  await onPostgresJs.transaction((tx) => tx.execute(sql`insert into t values (${1})`));
  const count = sql`select count(*) from t`;

  expect((await onPg.execute(count)).rows).toEqual([{ count: '1' }]);
  expect([...(await onPostgresJs.execute(count))]).toEqual([{ count: '1' }]);
  expect((await onPglite.execute(count)).rows).toEqual([{ count: 1 }]);
});
