// One test, three ways. Its assertions fail if the test before it left a row or moved a sequence.
import assert from 'node:assert/strict';
import { pgTable, serial, text } from 'drizzle-orm/pg-core';
import { EntitySchema } from 'typeorm';

const names = Array.from({ length: 10 }, (_, index) => `table_${index}`);
const expected = [
  { id: 1, name: 'a' },
  { id: 2, name: 'b' },
];
const tables = Object.fromEntries(
  names.map((name) => [name, pgTable(name, { id: serial().primaryKey(), name: text().unique() })]),
);
const columns = {
  id: { type: 'int', primary: true, generated: true },
  name: { type: 'text', unique: true },
};

export const cases = [
  {
    name: 'SQL',
    options: {
      schema: names.map((name) => `create table ${name} (id serial primary key, name text unique)`),
    },
    async run(pool) {
      await pool.query('insert into table_0 (name) values ($1)', ['a']);
      const client = await pool.connect();
      await client.query('begin');
      await client.query('insert into table_0 (name) values ($1)', ['b']);
      await client.query('commit');
      client.release();
      assert.deepEqual((await pool.query('select * from table_0 order by id')).rows, expected);
    },
  },
  {
    name: 'Drizzle',
    options: { drizzle: { schema: tables } },
    async run(db) {
      const table = tables.table_0;
      await db.insert(table).values({ name: 'a' });
      await db.transaction((tx) => tx.insert(table).values({ name: 'b' }));
      assert.deepEqual(await db.select().from(table).orderBy(table.id), expected);
    },
  },
  {
    name: 'TypeORM',
    options: { entities: names.map((name) => new EntitySchema({ name, columns })) },
    async run(source) {
      const repository = source.getRepository('table_0');
      await repository.save({ name: 'a' });
      await source.transaction((manager) => manager.save('table_0', { name: 'b' }));
      assert.deepEqual(await repository.find({ order: { id: 'ASC' } }), expected);
    },
  },
];
