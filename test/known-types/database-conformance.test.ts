// Each test runs on the stand-in and, under `npm run test:postgres`, on a real server as well.
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { date, pgTable, serial, text } from 'drizzle-orm/pg-core';
import { Kysely, PostgresDialect } from 'kysely';
import { Mocker } from 'mockwire';
import { addDatabase } from 'mockwire/database';
import pg from 'pg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

vi.setConfig({ testTimeout: 120_000 });
process.env.TZ = 'Europe/Helsinki';

const schema = 'create table days (id serial primary key, day date unique, note text)';
const days = pgTable('days', { id: serial().primaryKey(), day: date(), note: text() });
const count = async (pool: pg.Pool) => (await pool.query('select from days')).rowCount;

async function standIn(): Promise<pg.Pool> {
  const mocker = new Mocker({ behavior: { doubts: 'fail' } });
  onTestFinished(() => mocker.disposeAsync());
  await addDatabase(mocker, { schema });
  return mocker.getObject(pg.Pool);
}

async function server(): Promise<pg.Pool> {
  const pool = new pg.Pool({ host: process.env.POSTGRES_SOCKET_FOLDER, user: 'postgres' });
  onTestFinished(() => pool.end());
  await pool.query(`drop table if exists days; ${schema}`);
  return pool;
}

describe.each(process.env.POSTGRES_SOCKET_FOLDER ? [standIn, server] : [standIn])('%o', (open) => {
  test('reads values as pg does', async () => {
    const pool = await open();
    const { rows } = await pool.query({
      text: `select '0001-02-03'::date, interval '1 day', point(1, 2), 1::bigint, 1.50::numeric, $1::int[]`,
      values: [[1, null]],
      rowMode: 'array',
    });
    const [day, span, ...others] = rows[0];
    expect([day.getFullYear(), day.getDate(), span.days]).toEqual([1, 3, 1]);
    expect(others).toEqual([{ x: 1, y: 2 }, '1', '1.50', [1, null]]);
    const types = { getTypeParser: () => (raw: string) => `<${raw}>` };
    expect((await pool.query({ text: 'select 1 as n', types })).rows).toEqual([{ n: '<1>' }]);
  });

  test('fails with a DatabaseError, and goes on', async () => {
    const pool = await open();
    const add = () => pool.query('insert into days (day) values ($1)', ['2020-01-02']);
    await add();
    const error = await add().catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(pg.DatabaseError);
    expect(error).toMatchObject({ code: '23505', constraint: 'days_day_key', table: 'days' });
    expect(await count(pool)).toBe(1);
  });

  test("keeps a write through the pool out of a client's transaction", async () => {
    const pool = await open();
    const client = await pool.connect();
    await client.query("begin; insert into days (note) values ('undone')");
    const outside = pool.query("insert into days (note) values ('kept')");
    await client.query('rollback');
    client.release();
    await outside;
    expect((await pool.query('select note from days')).rows).toEqual([{ note: 'kept' }]);
    expect([pool.totalCount, pool.idleCount]).toEqual([2, 2]);
  });

  test('rolls back for a client that is destroyed, and refuses a failed transaction', async () => {
    const pool = await open();
    const client = await pool.connect();
    await client.query('begin; insert into days default values');
    await expect(client.query('select 1 / 0')).rejects.toMatchObject({ code: '22012' });
    await expect(client.query('select 1')).rejects.toMatchObject({ code: '25P02' });
    client.release(true);
    expect(await count(pool)).toBe(0);
  });

  test('gives each connection its own prepared statements', async () => {
    const pool = await open();
    const run = (n: number) => pool.query({ name: 'n', text: 'select $1::int as n', values: [n] });
    const results = await Promise.all([run(1), run(2), run(3)]);
    expect(results.map(({ rows }) => rows[0].n)).toEqual([1, 2, 3]);
  });

  test('reads a result in parts', async () => {
    const pool = await open();
    const query = { text: 'select generate_series(1, $1::int)', values: [5], rows: 2 };
    const [parts, beside] = await Promise.all([pool.query(query), count(pool)]);
    expect([parts.rows.length, beside]).toEqual([5, 0]);
  });

  test('notifies the connection that listens, and no other', async () => {
    const pool = await open();
    const clients = [await pool.connect(), await pool.connect()];
    const heard = clients.map((client) => {
      const payloads: unknown[] = [];
      client.on('notification', ({ payload }) => payloads.push(payload));
      return payloads;
    });
    await clients[0].query('listen News');
    await clients[1].query("notify news, 'hi'");
    await vi.waitFor(() => expect(heard).toEqual([['hi'], []]));
    for (const client of clients) client.release();
  });

  test('serves Drizzle', async () => {
    const db = drizzle({ client: await open() });
    await db.transaction((tx) => tx.insert(days).values({ day: '2020-01-02' }));
    const found = await db.select({ day: days.day }).from(days).where(eq(days.id, 1));
    expect(found).toEqual([{ day: '2020-01-02' }]);
  });

  test('serves Kysely', async () => {
    const pool = await open();
    const db = new Kysely<{ days: { note: string } }>({ dialect: new PostgresDialect({ pool }) });
    const undone = db.transaction().execute(async (tx) => {
      await tx.insertInto('days').values({ note: 'a' }).execute();
      throw new Error('undo');
    });
    await expect(undone).rejects.toThrow('undo');
    expect(await count(pool)).toBe(0);
  });
});
