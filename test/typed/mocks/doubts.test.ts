// The doubts that need types: dropped promises, queries that never ran, and transactions.
import { eq, inArray } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import type { Knex } from 'knex';
import { Arg, Mocker, Times, type Mock, type MockwireError } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import type { Model } from 'mongoose';
import type { EntityManager } from 'typeorm';
import { describe, expect, test } from 'vitest';
import type { PrismaClient } from '../../prisma/generated/client.js';
import { Till, type Books } from './dropped/till.js';

async function errorOf(story: (mocker: Mocker) => unknown) {
  const mocker = new Mocker({ provider: vitestProvider, behavior: { doubts: 'fail' } });
  await story(mocker);
  return mocker.disposeAsync().then(
    () => undefined,
    (error: unknown) => error as MockwireError,
  );
}
const codeOf = async (story: (mocker: Mocker) => unknown) => (await errorOf(story))?.code;

describe('UNAWAITED_CALL', () => {
  const run = (method: keyof Till) => (mocker: Mocker) => mocker.createInstance(Till)[method]();

  test.each([
    'dropped',
    'droppedInLoop',
    'droppedBesideVoid',
    'droppedInsideVoid',
    'tested',
  ] as const)('is raised for %s', async (method) => {
    const error = await errorOf(run(method));
    expect(error?.code).toBe('UNAWAITED_CALL');
    expect(error?.message).toContain('dropped/till.ts:');
  });

  test.each([
    'meant',
    'meantOften',
    'meantThroughHelper',
    'awaited',
    'chained',
    'gathered',
    'handedOn',
    'returned',
  ] as const)('is not raised for %s', async (method) => {
    expect(await errorOf(run(method))).toBeUndefined();
  });

  test.each<[string, (books: Mock<Books>) => unknown]>([
    ['resolves', (books) => books.setupAnyArgs('post').resolves()],
    ['calls', (books) => books.setupAnyArgs('post').calls(async () => {})],
    ["the test's own promise", (books) => books.setupAnyArgs('post').returns(Promise.resolve())],
    ['a native stub', (books) => asVitest(books).post.mockResolvedValue()],
  ])('sees an answer by %s', async (_, arrange) => {
    const after = (method: keyof Till) =>
      codeOf((mocker) => (arrange(mocker.getOrCreateMock<Books>()), run(method)(mocker)));
    expect([await after('dropped'), await after('awaited')]).toEqual(['UNAWAITED_CALL', undefined]);
  });

  test('is allowed by a type argument, as its message says', async () => {
    expect((await errorOf(run('dropped')))?.message).toMatch(
      /mocker\.allow<Books>\('UNAWAITED_CALL'\)$/,
    );
    expect(await codeOf((m) => run('dropped')(m.allow<Books>('UNAWAITED_CALL')))).toBeUndefined();
    expect(await codeOf((m) => run('dropped')(m.allow<Till>('UNAWAITED_CALL')))).toBeDefined();
  });

  test('leaves the promise a plain one', () => {
    const promise = new Mocker().getObject<Books>().post(1);
    expect([promise.constructor, Object.keys(promise)]).toEqual([Promise, []]);
    expect(Promise.resolve(promise)).toBe(promise);
  });
});

describe('QUERY_NOT_RUN', () => {
  const where = { where: { id: 1 } };
  const prisma = (act: (db: PrismaClient, mock: Mock<PrismaClient>) => unknown) =>
    codeOf(async (mocker) => {
      const db = mocker.getOrCreateMock<PrismaClient>();
      await act(db.instance, db);
      db.verify((x) => x.tag.delete(where), Times.once);
    });

  test('Prisma', async () => {
    expect(await prisma((db) => void db.tag.delete(where))).toBe('QUERY_NOT_RUN');
    expect(await prisma((db) => db.tag.delete(where))).toBeUndefined();
    expect(await prisma((db) => db.$transaction([db.tag.delete(where)]))).toBeUndefined();
  });

  test('a transcript that shows a query counts it', async () => {
    const shown = (act: (db: PrismaClient) => unknown) =>
      codeOf(async (mocker) => {
        const db = mocker.getOrCreateMock<PrismaClient>();
        db.setup((x) => x.tag.delete(where)).resolves({ id: 1, label: 'a' });
        await act(db.instance);
        expect(mocker.transcript()).toContain(
          '.tag.delete({ where: { id: 1 } }) resolves { id: 1,',
        );
      });
    expect(await shown((db) => void db.tag.delete(where))).toBe('QUERY_NOT_RUN');
    expect(await shown((db) => db.tag.delete(where))).toBeUndefined();
  });

  test('Prisma, with setups and native stubs', async () => {
    const stubbed = (db: PrismaClient, mock: Mock<PrismaClient>) => {
      asVitest(mock).tag.delete.mockResolvedValue({ id: 1, label: '' });
      void db.tag.delete(where);
    };
    const batched = (db: PrismaClient, mock: Mock<PrismaClient>) => {
      mock.setupAnyArgs('$transaction').resolves([]);
      return db.$transaction([db.tag.delete(where)]);
    };
    expect([await prisma(stubbed), await prisma(batched)]).toEqual(['QUERY_NOT_RUN', undefined]);
  });

  test("Prisma's promises with no methods are lazy too", async () => {
    const code = await codeOf((mocker) => {
      const db = mocker.getOrCreateMock<PrismaClient>();
      void db.instance.tag.deleteMany(where);
      mocker.verifyInOrder(() => void db.instance.tag.deleteMany(where));
    });
    expect(code).toBe('QUERY_NOT_RUN');
  });

  test.each<[string, (cats: Model<{ id: number }>) => unknown, string | undefined]>([
    ['dropped', (cats) => void cats.find({ id: 1 }).sort('id').lean(), 'QUERY_NOT_RUN'],
    ['awaited', (cats) => cats.find({ id: 1 }).sort('id').lean(), undefined],
    ['executed', (cats) => cats.find({ id: 1 }).lean().exec(), undefined],
    ['streamed', (cats) => void cats.find({ id: 1 }).cursor(), undefined],
  ])('Mongoose: %s', async (_, act, wanted) => {
    const code = await codeOf(async (mocker) => {
      const cats = mocker.getOrCreateMock<Model<{ id: number }>>();
      await act(cats.instance);
      mocker.verifyAnyArgs(cats, 'find');
    });
    expect(code).toBe(wanted);
  });

  test('Drizzle: a subquery inside a condition is handed to the mock', async () => {
    const pets = pgTable('pets', { id: integer() });
    const story = (isUsed: boolean) => async (mocker: Mocker) => {
      const db = mocker.getOrCreateMock<NodePgDatabase>();
      const ids = db.instance.select({ id: pets.id }).from(pets);
      await db.instance.delete(pets).where(isUsed ? inArray(pets.id, ids) : eq(pets.id, 1));
      db.verify((x) => x.select(Arg.any()).from(pets));
    };
    expect([await codeOf(story(true)), await codeOf(story(false))]).toEqual([
      undefined,
      'QUERY_NOT_RUN',
    ]);
  });

  test('Knex: a query that a property holds', async () => {
    const story = (isAwaited: boolean) => async (mocker: Mocker) => {
      const knex = mocker.getOrCreateMock<Knex>();
      const query = knex.instance.schema.withSchema('zoo').dropTable('pets');
      if (isAwaited) await query;
      knex.verify((x) => x.schema.withSchema('zoo').dropTable('pets'));
    };
    expect([await codeOf(story(true)), await codeOf(story(false))]).toEqual([
      undefined,
      'QUERY_NOT_RUN',
    ]);
  });
});

describe('OUTSIDE_TRANSACTION', () => {
  const where = { where: { id: 1 } };
  const pause = () => new Promise((resolve) => setTimeout(resolve, 1));
  const prisma = (act: (db: PrismaClient) => unknown) =>
    codeOf((mocker) => act(mocker.getOrCreateMock<PrismaClient>().instance));

  test('is raised for a call on the outer mock, also after a wait', async () => {
    const code = await prisma((db) =>
      db.$transaction(async (tx) => {
        await tx.tag.findMany();
        await pause();
        await db.tag.delete(where);
      }),
    );
    expect(code).toBe('OUTSIDE_TRANSACTION');
  });

  test('is raised where calls() hands the mock to the callback', async () => {
    const story = (isInside: boolean) => (mocker: Mocker) => {
      const db = mocker.getOrCreateMock<PrismaClient>();
      db.setupAnyArgs('$transaction').calls((work: any) => work(db.instance));
      return db.instance.$transaction((tx) => (isInside ? tx : db.instance).tag.delete(where));
    };
    expect([await codeOf(story(true)), await codeOf(story(false))]).toEqual([
      undefined,
      'OUTSIDE_TRANSACTION',
    ]);
  });

  test('tx has the same setups and calls, and equals the mock in a check', async () => {
    interface Audit {
      write(db: unknown): void;
    }
    const error = await errorOf(async (mocker) => {
      const db = mocker.getOrCreateMock<PrismaClient>();
      const audit = mocker.getOrCreateMock<Audit>();
      db.setup((x) => x.tag.count()).resolves(4);
      const count = await db.instance.$transaction(async (tx) => {
        for (let i = 0; i < 30; i++) audit.instance.write(tx);
        const { tag } = tx;
        return tag.count();
      });
      expect(count).toBe(4);
      db.verify((x) => x.tag.count(), Times.once);
      expect(asVitest(db).tag.count).toHaveBeenCalledOnce();
      audit.verify((x) => x.write(db.instance), Times.exactly(30));
      audit.verify((x) => x.write(Arg.same(db.instance)), Times.never);
    });
    expect(error).toBeUndefined();
  });

  test.each<[string, (db: PrismaClient) => unknown]>([
    ['a callback that takes no tx', (db) => db.$transaction(() => db.tag.delete(where))],
    ['a member that tx lacks', (db) => db.$transaction((_tx) => db.$disconnect())],
    [
      'calls before, beside and after it',
      async (db) => {
        const beside = pause().then(() => db.tag.count());
        await db.$transaction((tx) => beside.then(() => tx.tag.delete(where)));
        await db.tag.count();
      },
    ],
  ])('is not raised for %s', async (_, act) => {
    expect(await prisma(act)).toBeUndefined();
  });

  test("TypeORM's manager", async () => {
    const story = (isInside: boolean) => (mocker: Mocker) => {
      const manager = mocker.getObject<EntityManager>();
      return manager.transaction((tx) =>
        (isInside ? tx : manager).createQueryBuilder().delete().from('pets').execute(),
      );
    };
    expect([await codeOf(story(true)), await codeOf(story(false))]).toEqual([
      undefined,
      'OUTSIDE_TRANSACTION',
    ]);
  });

  describe('where the test hands the mock to runsCallback', () => {
    interface Store {
      begin(work: (tx: Store) => Promise<void>): Promise<void>;
      save(row: number, options?: { tx: Store }): Promise<void>;
      table(name: string): { within(tx: Store): { clear(): void }; clear(): void };
    }
    test.each<[string, (outer: Store, tx: Store) => unknown, string | undefined]>([
      ['the outer mock', (outer) => outer.save(1), 'OUTSIDE_TRANSACTION'],
      ['a chain on it', (outer) => outer.table('a').clear(), 'OUTSIDE_TRANSACTION'],
      ['tx as an option', (outer, tx) => outer.save(1, { tx }), undefined],
      ['tx later in the chain', (outer, tx) => outer.table('a').within(tx).clear(), undefined],
    ])('%s', async (_, act, wanted) => {
      const code = await codeOf((mocker) => {
        const store = mocker.getOrCreateMock<Store>();
        store.setupAnyArgs('begin').runsCallback(store.instance);
        return store.instance.begin(async (tx) => {
          await act(store.instance, tx);
        });
      });
      expect(code).toBe(wanted);
    });
  });
});
