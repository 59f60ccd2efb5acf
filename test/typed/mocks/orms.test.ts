// For each library, a small service with a query, a write and a transaction, on the real types.
import { eq } from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import type { Knex } from 'knex';
import type { Kysely, Transaction } from 'kysely';
import { Arg, fromPartial, Mocker, Times } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import type { Db, MongoClient } from 'mongodb';
import type { Connection, Model } from 'mongoose';
import type { DataSource, EntityManager, Repository } from 'typeorm';
import { describe, expect, test } from 'vitest';
import type { PrismaClient } from '../../prisma/generated/client.js';

class Pet {
  id = 0;
  name = '';
}
const rex = { id: 1, name: 'Rex' };
const failed = expect.objectContaining({ code: 'VERIFICATION_FAILED' });

describe('TypeORM', () => {
  class Shelter {
    constructor(
      readonly pets: Repository<Pet>,
      readonly source: DataSource,
    ) {}
    list() {
      return this.pets.createQueryBuilder('p').where('p.live').orderBy('p.id').getMany();
    }
    add(name: string) {
      return this.pets.save(this.pets.create({ name }));
    }
    rename(id: number) {
      return this.source.transaction(async (manager) => {
        const pet = await manager.getRepository(Pet).findOneBy({ id });
        if (pet !== null) await manager.update(Pet, id, { name: 'Max' });
        return pet;
      });
    }
  }

  test('runs with no setup', async () => {
    const shelter = new Mocker().createInstance(Shelter);
    expect(await shelter.list()).toEqual([]);
    expect(await shelter.add('Rex')).toEqual({ id: 0, name: '' });
    expect(await shelter.pets.save([rex])).toEqual([rex]);
    expect(await shelter.rename(1)).toBeNull();
  });

  test('takes one line per answer', async () => {
    const mocker = new Mocker();
    const pets = mocker.getOrCreateMock<Repository<Pet>>();
    const manager = mocker.getOrCreateMock<EntityManager>();
    pets.setup((x) => x.createQueryBuilder('p').getMany()).resolves([rex]);
    pets.setup((x) => x.save(Arg.any())).resolves(rex);
    manager.setup((x) => x.getRepository(Pet).findOneBy({ id: 1 })).resolves(rex);
    const shelter = mocker.createInstance(Shelter);

    expect([await shelter.list(), await shelter.add('Rex')]).toEqual([[rex], rex]);
    expect(await shelter.rename(1)).toBe(rex);
    manager.verify((x) => x.update(Pet, 1, { name: 'Max' }), Times.once);
    pets.verify((x) => x.createQueryBuilder('p').orderBy('p.id'), Times.once);
    expect(() => pets.verify((x) => x.createQueryBuilder('p').where('p.dead').getMany())).toThrow(
      failed,
    );
  });
});

describe('Prisma', () => {
  const extend = (db: PrismaClient) => db.$extends({ model: { tag: { hello: () => 'hi' } } });
  class Tags {
    constructor(readonly db: PrismaClient) {}
    page() {
      return this.db.$transaction([this.db.tag.findMany(), this.db.tag.count()]);
    }
    replace(id: number) {
      return this.db.$transaction(async (tx) => {
        if ((await tx.tag.findUnique({ where: { id } })) !== null)
          await tx.tag.delete({ where: { id } });
        return tx.tag.create({ data: { id, label: 'new' } });
      });
    }
  }

  test('runs with no setup', async () => {
    const tags = new Mocker().createInstance(Tags);
    expect(await tags.page()).toEqual([[], 0]);
    expect(await tags.replace(1)).toEqual({ id: 0, label: '' });
  });

  test('takes one line per answer, and a transaction runs on the mock', async () => {
    const mocker = new Mocker({ provider: vitestProvider });
    const db = mocker.getOrCreateMock<PrismaClient>();
    db.setup((x) => x.tag.findUnique(Arg.any())).resolves({ id: 1, label: 'old' });
    asVitest(db).tag.count.mockResolvedValue(4);
    const tags = mocker.createInstance(Tags);

    expect(await tags.page()).toEqual([[], 4]);
    await tags.replace(1);
    db.verify((x) => x.tag.delete({ where: { id: 1 } }), Times.once);
    expect(() => db.verify((x) => x.tag.create(Arg.any()), Times.never)).toThrow(failed);
  });

  test('a row is not the answer for its relation', async () => {
    const db = new Mocker().createStandaloneMock<PrismaClient>();
    db.setup((x) => x.keeper.findUniqueOrThrow(Arg.any())).resolves(fromPartial({ id: 1 }));
    const keeper = () => db.instance.keeper.findUniqueOrThrow({ where: { id: 1 } });
    expect([await keeper(), await keeper().pets()]).toEqual([{ id: 1 }, []]);
  });

  test('an extended client works alike', async () => {
    const db = new Mocker().createStandaloneMock<ReturnType<typeof extend>>();
    db.setup((x) => x.tag.findFirst({})).resolves({ id: 1, label: 'a' });
    const found = await db.instance.$transaction(async (tx) => [
      await tx.tag.findFirst({}),
      await tx.pet.findFirst({}),
      await tx.pet.findMany(),
    ]);
    expect(found).toEqual([{ id: 1, label: 'a' }, null, []]);
  });
});

describe('Mongoose', () => {
  class Cattery {
    constructor(
      readonly cats: Model<Pet>,
      readonly connection: Connection,
    ) {}
    list(name: string) {
      return this.cats.find({ name }).sort('name').select('name').lean().exec();
    }
    rename(id: number) {
      return this.connection.transaction(async (session) => {
        if (!(await this.cats.findOne({ id }).session(session))) return 0;
        return (await this.cats.updateOne({ id }, { name: 'Max' }, { session })).modifiedCount;
      });
    }
  }

  test('runs with no setup', async () => {
    const cattery = new Mocker().createInstance(Cattery);
    expect([await cattery.list('Tom'), await cattery.rename(1)]).toEqual([[], 0]);
  });

  test('takes one line per answer', async () => {
    const mocker = new Mocker();
    const cats = mocker.getOrCreateMock<Model<Pet>>();
    cats.setup((x) => x.find({ name: 'Rex' })).resolves([fromPartial(rex)]);
    cats.setup((x) => x.findOne({ id: 1 }).exec()).resolves(fromPartial(rex));
    cats.setupAnyArgs('updateOne').resolves(fromPartial({ modifiedCount: 1 }));
    const cattery = mocker.createInstance(Cattery);

    expect(await Promise.all([cattery.list('Rex'), cattery.list('Tom')])).toEqual([[rex], []]);
    expect(await cattery.rename(1)).toBe(1);
    cats.verify((x) => x.find({ name: 'Rex' }).sort('name'), Times.once);
    expect(() => cats.verify((x) => x.find({ name: 'Rex' }).sort('age'))).toThrow(failed);
  });
});

describe('the MongoDB driver', () => {
  class Archive {
    constructor(
      readonly db: Db,
      readonly client: MongoClient,
    ) {}
    move() {
      const pets = this.db.collection<Pet>('pets');
      return this.client.withSession((session) =>
        session.withTransaction(async () => {
          const found = await pets.find({ name: 'Rex' }).sort('id').limit(5).toArray();
          for (const pet of found) await this.db.collection('old').insertOne(pet, { session });
          return found.length;
        }),
      );
    }
  }

  test('runs with no setup', async () => {
    expect(await new Mocker().createInstance(Archive).move()).toBe(0);
  });

  test('takes one line per answer', async () => {
    const mocker = new Mocker();
    const db = mocker.getOrCreateMock<Db>();
    db.setup((x) => x.collection('pets').find(Arg.any()).toArray()).resolves([fromPartial(rex)]);
    expect(await mocker.createInstance(Archive).move()).toBe(1);
    db.verify((x) => x.collection('old').insertOne(rex, ...Arg.rest()), Times.once);
  });
});

describe('Drizzle', () => {
  const pets = pgTable('pets', { id: integer(), name: text() });
  class Kennel {
    constructor(readonly db: NodePgDatabase) {}
    find(id: number) {
      return this.db.select().from(pets).where(eq(pets.id, id)).orderBy(pets.name).limit(1);
    }
    add(name: string) {
      return this.db.insert(pets).values({ name }).returning();
    }
    clear() {
      return this.db.transaction((tx) => tx.delete(pets).where(eq(pets.id, 1)).returning());
    }
  }

  test('runs with no setup', async () => {
    const kennel = new Mocker().createInstance(Kennel);
    expect([await kennel.find(1), await kennel.add('Rex'), await kennel.clear()]).toEqual([
      [],
      [],
      [],
    ]);
  });

  test('the longest setup that the chain begins with answers', async () => {
    const mocker = new Mocker();
    const db = mocker.getOrCreateMock<NodePgDatabase>();
    db.setup((x) => x.select().from(pets).where(eq(pets.id, 2))).resolves([]);
    db.setup((x) => x.select().from(pets)).resolves([rex]);
    db.setup((x) => x.insert(pets).values({ name: 'Rex' }).returning()).resolves([rex]);
    const kennel = mocker.createInstance(Kennel);
    expect([await kennel.find(1), await kennel.find(2).execute()]).toEqual([[rex], []]);
    expect(await kennel.add('Rex')).toEqual([rex]);
  });
});

describe('Kysely', () => {
  class Registry {
    constructor(readonly db: Kysely<{ pets: Pet }>) {}
    find(id: number) {
      return this.db.selectFrom('pets').selectAll().where('id', '=', id).executeTakeFirst();
    }
    add(pet: Pet) {
      return this.db.transaction().execute((trx) => trx.insertInto('pets').values(pet).execute());
    }
  }

  test('runs with no setup', async () => {
    const registry = new Mocker().createInstance(Registry);
    expect([await registry.find(1), await registry.add(rex)]).toEqual([undefined, []]);
  });

  test('takes one line per answer, and a transaction is a mock of its own', async () => {
    const mocker = new Mocker();
    const db = mocker.getOrCreateMock<Kysely<{ pets: Pet }>>();
    db.setup((x) =>
      x.selectFrom('pets').selectAll().where('id', '=', 1).executeTakeFirst(),
    ).resolves(rex);
    const registry = mocker.createInstance(Registry);
    expect(await registry.find(1)).toBe(rex);
    await registry.add(rex);
    mocker.verify<Transaction<{ pets: Pet }>>((x) => x.insertInto('pets').values(rex).execute());
    db.verify((x) => x.insertInto('pets'), Times.never);
  });
});

describe('Knex', () => {
  class Ledger {
    constructor(readonly knex: Knex) {}
    list() {
      return this.knex<Pet>('pets').where({ name: 'Rex' }).select('id').orderBy('id');
    }
    remove(id: number) {
      return this.knex.transaction(async (trx) =>
        (await trx('pets').where({ id }).first()) ? trx('pets').where({ id }).del() : -1,
      );
    }
  }

  test('runs with no setup', async () => {
    const ledger = new Mocker().createInstance(Ledger);
    expect([await ledger.list(), await ledger.remove(1)]).toEqual([[], -1]);
  });

  test('takes one line per answer', async () => {
    const mocker = new Mocker();
    mocker
      .getOrCreateMock<Knex>()
      .setup((x) => x('pets'))
      .resolves([rex]);
    const trx = mocker.getOrCreateMock<Knex.Transaction>();
    trx.setup((x) => x('pets').where({ id: 1 }).first()).resolves(rex);
    const ledger = mocker.createInstance(Ledger);
    expect([await ledger.list(), await ledger.remove(1)]).toEqual([[rex], 0]);
    trx.verify((x) => x('pets').where({ id: 1 }).del(), Times.once);
  });

  describe('schema, a query that a property holds', () => {
    class Migration {
      constructor(readonly knex: Knex) {}
      async down() {
        if (!(await this.knex.schema.hasTable('pets'))) return 'absent';
        await this.knex.schema.withSchema('zoo').dropTable('pets');
        return 'dropped';
      }
    }

    test('runs with no setup', async () => {
      const migration = new Mocker().createInstance(Migration);
      expect(await migration.down()).toBe('absent');
      expect(await migration.knex.schema).toBeUndefined();
    });

    test('takes setups and checks', async () => {
      const mocker = new Mocker();
      const knex = mocker.getOrCreateMock<Knex>();
      knex.setup((x) => x.schema.hasTable('pets')).resolves(true);
      expect(await mocker.createInstance(Migration).down()).toBe('dropped');
      expect(await knex.instance.schema.hasTable('owners')).toBe(false);

      knex.verify((x) => x.schema.withSchema('zoo').dropTable('pets'), Times.once);
      expect(() =>
        knex.verify((x) => x.schema.withSchema('zoo').dropTable('pets'), Times.never),
      ).toThrow(failed);
    });

    test('carries the answer of a setup along its chains', async () => {
      const knex = new Mocker().getOrCreateMock<Knex>();
      knex.setup((x) => x.schema).rejects(new Error('locked'));
      await expect(knex.instance.schema.dropTable('pets')).rejects.toThrow('locked');
      expect(await knex.instance.schema.catch(() => 'caught')).toBe('caught');
    });

    test('is refused by a strict mock when it runs', async () => {
      const mocker = new Mocker();
      const { instance } = mocker.getOrCreateMock<Knex>({ strict: true });
      await expect(async () => await instance.schema).rejects.toThrow(/Knex.*\.schema/);
    });
  });

  test('gives builders their methods in results, optional members and whole mocks', async () => {
    interface Session {
      open(): { readonly name: string; readonly schema: Knex.SchemaBuilder };
      readonly spare?: Knex.SchemaBuilder;
    }
    const mocker = new Mocker();
    const session = mocker.getOrCreateMock<Session>();
    expect(await session.instance.open().schema.hasTable('pets')).toBe(false);
    expect(session.instance.spare).toBeUndefined();
    session.setup((x) => x.spare!.hasTable('pets')).resolves(true);
    expect(await session.instance.spare!.hasTable('owners')).toBe(false);

    class Reader {
      constructor(readonly pets: Knex.QueryBuilder<Pet, Pet[]>) {}
    }
    const { instance } = mocker.getOrCreateMock<Knex.QueryBuilder<Pet, Pet[]>>();
    expect(await mocker.createInstance(Reader).pets.where({ id: 1 })).toEqual([]);
    expect(await instance).toBe(instance);
  });
});

describe('a promise with a method of its own, in a property', () => {
  interface Cancelable<T> extends Promise<T> {
    cancel(): void;
  }
  interface Upload {
    readonly size: Cancelable<number>;
    readonly name: Promise<string> & { abort(): void };
  }

  test('gives its empty value, and records the method', async () => {
    const upload = new Mocker().getOrCreateMock<Upload>();
    const { size, name } = upload.instance;
    expect([await size, await name]).toEqual([0, '']);
    size.cancel();
    upload.verify((x) => x.size.cancel(), Times.once);
    expect(() => upload.verify((x) => x.name.abort(), Times.once)).toThrow(failed);
  });

  test('gives answers in turn, and a real value as it is', async () => {
    const upload = new Mocker().getOrCreateMock<Upload>();
    upload.setup((x) => x.size).resolves(1, 2);
    expect([await upload.instance.size, await upload.instance.size]).toEqual([1, 2]);

    const real = Object.assign(Promise.resolve(3), { cancel() {} });
    upload.setup((x) => x.size).returns(real);
    expect(upload.instance.size).toBe(real);
  });

  test('leaves `then` to a setup that names it', async () => {
    const upload = new Mocker().getOrCreateMock<Upload>();
    upload.setup((x) => x.name.then(...Arg.rest())).calls((done) => done!('a.png') as never);
    expect(await upload.instance.name).toBe('a.png');
  });
});
