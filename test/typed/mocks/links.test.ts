// Setups and checks that leave links of a chain out.
import { eq } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import type { Knex } from 'knex';
import type { Kysely } from 'kysely';
import { Arg, fromPartial, Mocker, Times } from 'mockwire';
import type { Model } from 'mongoose';
import type { Repository } from 'typeorm';
import { describe, expect, test } from 'vitest';

interface Boat {
  id: number;
  name: string;
}
type Harbour = Kysely<{ boat: Boat; dock: { id: number } }>;

const ark = { id: 1, name: 'Ark' };
const bee = { id: 2, name: 'Bee' };
const withCode = (code: string) => expect.objectContaining({ code });
const failed = withCode('VERIFICATION_FAILED');

function harbour(strict = false) {
  const mocker = new Mocker();
  const db = mocker.getOrCreateMock<Harbour>({ strict });
  const boats = () => db.instance.selectFrom('boat').selectAll();
  return { mocker, db, boats };
}

describe('a builder that gives a new object for each link', () => {
  test('one setup answers every query of its table', async () => {
    const { db, boats } = harbour();
    db.setup((x) => x.selectFrom('boat').execute()).resolves([ark]);
    expect(await boats().where('id', '>', 0).orderBy('id').execute()).toEqual([ark]);
    expect(await db.instance.selectFrom('dock').selectAll().execute()).toEqual([]);
  });

  test('the longest match wins, and of two as long the later', async () => {
    const { db, boats } = harbour();
    db.setup((x) => x.selectFrom('boat').where('id', '=', 2).execute()).resolves([bee]);
    db.setup((x) => x.selectFrom('boat').limit(0).execute()).resolves([]);
    db.setup((x) => x.selectFrom('boat').execute()).resolves([ark]);
    const second = boats().where('id', '=', 2).where('name', '=', 'Bee');
    expect(await second.execute()).toEqual([bee]);
    expect(await second.limit(0).execute()).toEqual([]);
    expect(await boats().where('id', '=', 1).execute()).toEqual([ark]);
  });

  test('each branch has the type of its own latest link', async () => {
    const { db } = harbour();
    db.setup((x) => x.selectFrom('boat').execute()).resolves([ark]);
    const base = db.instance.selectFrom('boat');
    const [ids, names] = [base.select('id'), base.select('name')];
    expect(await ids.limit(1).executeTakeFirstOrThrow()).toEqual({ id: 0 });
    expect(await names.limit(1).executeTakeFirstOrThrow()).toEqual({ name: '' });
  });

  test('`never` fails for a deletion behind a `where`', async () => {
    const { db } = harbour();
    await db.instance.deleteFrom('boat').where('id', '=', 1).execute();
    expect(() => db.verify((x) => x.deleteFrom('boat').execute(), Times.never)).toThrow(
      /deleteFrom\('boat'\)\.where\('id', '=', 1\)\.execute\(\)/,
    );
    db.verify((x) => x.deleteFrom('dock').execute(), Times.never);
  });

  test('a check finds any link of a name, but only in the order of the calls', async () => {
    const { db, boats } = harbour();
    await boats().where('id', '=', 1).where('id', '=', 2).where('id', '=', 3).execute();
    const check = (a: number, b: number) => () =>
      db.verify((x) => x.selectFrom('boat').where('id', '=', a).where('id', '=', b).execute());
    check(1, 3)();
    check(1, 2)();
    expect(check(3, 1)).toThrow(failed);
    expect(check(2, 2)).toThrow(failed);
  });

  test('a check does not pass on a link of another branch', async () => {
    const { db, boats } = harbour();
    const [one, other] = [boats(), boats()];
    const first = one.where('id', '=', 1);
    other.where('id', '=', 2).limit(5);
    await first.execute();
    db.verify((x) => x.selectFrom('boat').where('id', '=', 1).execute(), Times.once);
    db.verify((x) => x.selectFrom('boat').where('id', '=', 2).execute(), Times.never);
    expect(() => db.verify((x) => x.selectFrom('boat').limit(5).execute())).toThrow(failed);
    expect(() => db.verify((x) => x.selectFrom('boat').where('id', '=', 1).limit(5))).toThrow(
      failed,
    );
  });

  test('a captor gets the argument of the link that matched', async () => {
    const { db, boats } = harbour();
    await boats().where('id', '=', 7).where('name', '=', 'Ark').execute();
    const id = Arg.captor<number>();
    db.verify((x) => x.selectFrom('boat').where('id', '=', id.capture()).execute());
    expect(id.values).toEqual([7]);
  });

  test('a link that no check names is left for verifyNoOtherCalls', async () => {
    const { db, boats } = harbour();
    for (const _ of [1, 2]) await boats().limit(1).execute();
    db.verify((x) => x.selectFrom('boat').selectAll().execute(), Times.exactly(2));
    expect(() => db.verifyNoOtherCalls()).toThrow(/limit\(1\)/);
    db.verify((x) => x.selectFrom('boat').limit(1).execute());
    db.verifyNoOtherCalls();
  });

  test('verifyInOrder takes chains with links left out', async () => {
    const { mocker, db, boats } = harbour();
    await boats().execute();
    await db.instance.deleteFrom('boat').where('id', '=', 1).execute();
    const read = () => void db.instance.selectFrom('boat').execute();
    const remove = () => void db.instance.deleteFrom('boat').execute();
    const inOrder = (...lines: (() => void)[]) =>
      mocker.verifyInOrder(() => lines.forEach((line) => line()));
    inOrder(read, remove);
    expect(() => inOrder(remove, read)).toThrow(withCode('WRONG_ORDER'));
  });

  test('a strict mock allows the links of a chain that is set up, and no other end', async () => {
    const { db, boats } = harbour(true);
    db.setup((x) => x.selectFrom('boat').execute()).resolves([ark]);
    expect(await boats().limit(1).execute()).toEqual([ark]);
    expect(() => boats().executeTakeFirst()).toThrow(withCode('UNCONFIGURED_CALL'));
  });

  test('a setup whose link has other arguments is reported as missed', async () => {
    const { mocker, db, boats } = harbour();
    db.setup((x) => x.selectFrom('boat').limit(1).execute()).resolves([ark]);
    await boats().limit(2).execute();
    await expect(async () => mocker.dispose()).rejects.toThrow(/MISSED_SETUP/);
  });

  test('a `never` that only just misses a link is reported', async () => {
    const { mocker, db } = harbour();
    await db.instance.updateTable('boat').set(ark).set({ id: 3 }).where('id', '=', 1).execute();
    db.verify((x) => x.updateTable('boat').set({ name: 'Ark' }).execute(), Times.never);
    await expect(async () => mocker.dispose()).rejects.toThrow(/NEAR_MISS/);
  });

  test('among many setups and calls, each finds its own', async () => {
    const { db, boats } = harbour();
    const ids = [...Array(60).keys()];
    const byId = (id: number) => (x: Harbour) =>
      x.selectFrom('boat').where('id', '=', id).execute();
    for (const id of ids) db.setup(byId(id)).resolves([{ id }]);
    for (const id of ids) {
      let query = boats().where('id', '=', id);
      // Some chains have more links of one name than an index tells apart.
      for (let more = 0; more < id; more++) query = query.where('name', '!=', `${more}`);
      expect(await query.execute()).toEqual([{ id }]);
    }
    for (const id of ids) db.verify(byId(id), Times.once);
    expect(() => db.verify(byId(60))).toThrow(failed);
  });
});

describe('what counts as a link', () => {
  interface Batch {
    add(key: string): Batch;
    mark(key: string): this;
    parent(): Batch | null;
    report(): { run(): number };
    run(): number;
  }
  const store = () => new Mocker().createStandaloneMock<{ batch(): Batch; current: Batch }>();

  test('a later link of a long chain is found', () => {
    const mock = store();
    let batch = mock.instance.batch();
    for (let key = 0; key < 20_000; key++) batch = batch.add(`${key}`);
    batch.run();
    expect(() => mock.verify((x) => x.batch().add('19000'), Times.never)).toThrow(failed);
    mock.verify((x) => x.batch().add('0').add('9').run(), Times.once);
    expect(() => mock.verify((x) => x.batch().add('9').add('0').run())).toThrow(failed);
  });

  test('`never` is refused if the chain went on with a value of the test', () => {
    const mock = store();
    mock.setup((x) => x.batch().add('a')).returns(fromPartial({ run: () => 1 }));
    expect(mock.instance.batch().add('a').run()).toBe(1);
    expect(() => mock.verify((x) => x.batch().run(), Times.never)).toThrow(
      withCode('NOT_OBSERVABLE'),
    );
    mock.verify((x) => x.batch().add('b'), Times.never);
  });

  test('a chain may begin at a property', () => {
    const mock = store();
    mock.setup((x) => x.current.run()).returns(3);
    expect(mock.instance.current.add('a').run()).toBe(3);
  });

  test('a call of the mock itself is none', () => {
    const mock = new Mocker().createStandaloneMock<Batch>();
    mock.setup((x) => x.run()).returns(3);
    expect(mock.instance.add('a').run()).toBe(0);
    mock.verify((x) => x.run(), Times.never);
  });

  test('a call that gives another type, or may give null, is none', () => {
    const mock = store();
    mock.setup((x) => x.batch().parent()!.run()).returns(5);
    mock.setup((x) => x.batch().run()).returns(3);
    const batch = mock.instance.batch();
    expect([batch.report().run(), batch.parent()!.run()]).toEqual([0, 5]);
    mock.verify((x) => x.batch().run(), Times.never);
  });

  test('a query that leads to a query with other members is none', async () => {
    interface Dock extends Promise<number> {
      count(): Promise<number>;
      crane(): void;
    }
    interface Ship extends Promise<number> {
      count(): Promise<number>;
      dock(): Dock;
    }
    const mock = new Mocker().createStandaloneMock<{ ship(): Ship }>();
    await mock.instance.ship().dock().count();
    mock.verify((x) => x.ship().dock().count(), Times.once);
    expect(() => mock.verify((x) => x.ship().count())).toThrow(failed);
  });

  test('what the owner gets after a branch is not on that branch', () => {
    const mock = store();
    const base = mock.instance.batch().mark('early');
    const branch = base.add('a');
    base.mark('late');
    branch.run();
    mock.verify((x) => x.batch().mark('early').run(), Times.once);
    expect(() => mock.verify((x) => x.batch().mark('late').run())).toThrow(failed);
  });

  test('a link that returns `this` replaces those before the last result', () => {
    const mock = store();
    mock.setup((x) => x.batch().mark('a').run()).returns(1);
    const batch = mock.instance.batch();
    expect([batch.mark('a').run(), batch.mark('b').run()]).toEqual([1, 0]);
  });
});

describe('other libraries', () => {
  test('TypeORM: an earlier link of the same name counts', async () => {
    const boats = new Mocker().createStandaloneMock<Repository<Boat>>();
    boats.setup((x) => x.createQueryBuilder().andWhere('a').getMany()).resolves([ark]);
    boats.setup((x) => x.createQueryBuilder().getMany()).resolves([bee]);
    const found = boats.instance.createQueryBuilder().andWhere('a').andWhere('b').getMany();
    expect(await found).toEqual([ark]);
    expect(() =>
      boats.verify((x) => x.createQueryBuilder().andWhere('a').getMany(), Times.never),
    ).toThrow(failed);
  });

  test('Knex', async () => {
    const knex = new Mocker().createStandaloneMock<Knex>();
    knex.setup((x) => x('boat').first()).resolves(ark);
    expect(await knex.instance('boat').where({ id: 1 }).select('id').first()).toBe(ark);
    await knex.instance('boat').where({ id: 1 }).del();
    expect(() => knex.verify((x) => x('boat').del(), Times.never)).toThrow(failed);
  });

  test('Drizzle: a query keeps the answer of the longest setup', async () => {
    const boat = pgTable('boat', { id: integer() });
    const db = new Mocker().createStandaloneMock<NodePgDatabase>();
    const one = eq(boat.id, 1);
    db.setup((x) => x.select().from(boat).where(one).orderBy(boat.id)).resolves([ark]);
    db.setup((x) => x.select().from(boat).limit(1)).resolves([bee]);
    const all = () => db.instance.select().from(boat);
    expect(await all().where(one).orderBy(boat.id).limit(1)).toEqual([ark]);
    expect(await all().where(one).limit(1)).toEqual([bee]);

    await db.instance.delete(boat).where(one).returning();
    expect(() => db.verify((x) => x.delete(boat).returning(), Times.never)).toThrow(failed);
  });

  test('Mongoose: a setup of `exec()` does not beat a longer one', async () => {
    const boats = new Mocker().createStandaloneMock<Model<Boat>>();
    boats.setup((x) => x.find().lean()).resolves([fromPartial(bee)]);
    boats.setup((x) => x.find().exec()).resolves([fromPartial(ark)]);
    expect(await boats.instance.find().select('id').lean().exec()).toEqual([bee]);
    expect(await boats.instance.find().select('id').exec()).toEqual([ark]);
    boats.verify((x) => x.find().exec(), Times.exactly(2));
  });
});
