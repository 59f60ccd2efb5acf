import type { PGlite } from '@electric-sql/pglite';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { Mocker } from 'mockwire';
import { addDatabase } from 'mockwire/database';
import type { Pool, PoolClient } from 'pg';
import { EntitySchema, type DataSource, type EntityManager, type Repository } from 'typeorm';
import { expect, test, vi } from 'vitest';

vi.setConfig({ testTimeout: 120_000 });

interface Book {
  id: number;
}
interface Client {
  query(text: string): number;
}
const books = new EntitySchema<Book>({
  name: 'Book',
  columns: { id: { type: 'int', primary: true } },
});

class Library {
  constructor(
    readonly books: Repository<Book>,
    readonly source: DataSource,
    readonly manager: EntityManager,
    readonly pool: Pool,
    readonly client: PoolClient,
    readonly pglite: PGlite,
    readonly drizzle: NodePgDatabase,
    readonly other: Client,
  ) {}
}

test('recognises declared types', async () => {
  using mocker = new Mocker();
  const db = await addDatabase(mocker, { entities: [books] });
  const library = mocker.createInstance(Library);
  await library.books.insert({ id: 7 });
  expect(library.source === db.dataSource).toBe(true);
  expect(library.manager === db.dataSource.manager).toBe(true);
  expect(library.pglite === db.pglite).toBe(true);
  expect((await library.pool.query('table book')).rows).toEqual([{ id: 7 }]);
  expect((await library.client.query('table book')).rows).toEqual([{ id: 7 }]);
  expect((await library.drizzle.execute('delete from book')).rowCount).toBe(1);
  expect(library.other).toBe(mocker.getRequiredMock<Client>().instance);
});

test('takes a type argument as the token', async () => {
  using mocker = new Mocker();
  await addDatabase<Pool>(mocker, { schema: 'create table book as select 1 as id' });
  const library = mocker.createInstance(Library);
  expect((await library.pool.query('table book')).rows).toEqual([{ id: 1 }]);
  expect(library.client).toBe(mocker.getRequiredMock<PoolClient>().instance);
});
