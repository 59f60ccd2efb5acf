// Setups on the real types of ORMs and SDKs: right stubs compile, and wrong ones do not.
import { GetObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import type { HttpService } from '@nestjs/axios';
import { getModelToken } from '@nestjs/mongoose';
import { getRepositoryToken } from '@nestjs/typeorm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import type { Response } from 'express';
import type { Knex } from 'knex';
import type { Kysely } from 'kysely';
import { Arg, fromPartial, type Mock, type Mocker } from 'mockwire';
import { asVitest } from 'mockwire/vitest';
import type { Collection } from 'mongodb';
import type { Model } from 'mongoose';
import { err, ok, type ResultAsync } from 'neverthrow';
import { Observable, of, Subject } from 'rxjs';
import type { DataSource, EntityManager, Repository } from 'typeorm';
import { Prisma, type PrismaClient } from '../prisma/generated/client.js';
import { exactly } from './expect-type.js';

class Pet {
  id = 0;
  name = '';
}
declare const pet: Pet;
declare const mocker: Mocker;

const pets = mocker.getOrCreateMock<Repository<Pet>>(getRepositoryToken(Pet));
exactly<Mock<Repository<Pet>>>()(pets);
pets.setup((x) => x.create(Arg.any())).returns(pet);
pets.setup((x) => x.create(Arg.any())).returns([pet]);
pets.setup((x) => x.save(Arg.any())).resolves(pet);
pets.setup((x) => x.save(Arg.notNull(), { reload: true })).resolves(pet);
pets.setup((x) => x.save(Arg.partial({ name: 'Rex' }))).resolves(pet);
pets.setup((x) => x.save(Arg.is((given: Pet) => given.id > 0))).resolves(pet);
pets.setup((x) => x.remove(Arg.any())).resolves(pet);
pets.setup((x) => x.findOneBy(Arg.any())).resolves(fromPartial({ id: 1 }));
pets.setup((x) => x.findOneBy(Arg.partial({ id: 1 }))).resolves(null);
pets.setup((x) => x.save(Arg.any<Pet>())).calls(async (given) => ({ id: 5, name: given.name }));
pets.setup((x) => x.save([pet])).resolves([pet]);
pets.setup((x) => x.save({ name: 'Rex' })).resolves(pet);
pets.setup((x) => x.save({ name: Arg.any() })).resolves(pet);
pets.setup((x) => x.save(pet)).resolves(fromPartial({ id: 1 }));
pets.setupAnyArgs('save').resolves(pet);
pets.setupAnyArgs('count').resolves(1);
pets.verify((x) => x.save(Arg.partial({ name: 'Rex' })));
pets.verify((x) => x.create(Arg.partial({ name: 'Rex' })));
pets.verify((x) => x.save([Arg.partial({ name: 'Rex' })]));
pets.setup((x) => x.createQueryBuilder(Arg.any()).where(Arg.any()).getMany()).resolves([pet]);
// @ts-expect-error a number is no pet
pets.setup((x) => x.save(Arg.any())).resolves(42);
// @ts-expect-error a number is no pet
pets.setup((x) => x.create(Arg.any())).returns(42);
// @ts-expect-error one pet is saved, so one comes back
pets.setup((x) => x.save(pet)).resolves([pet]);
// @ts-expect-error no such field
pets.setup((x) => x.save({ nmae: 'Rex' }));
// @ts-expect-error a count is a number
pets.setupAnyArgs('count').resolves('1');
// @ts-expect-error no method
pets.setupAnyArgs('metadata');
// @ts-expect-error an id is a number
pets.setup((x) => x.findOneBy(Arg.any())).resolves(fromPartial({ id: '1' }));

declare const manager: Mock<EntityManager>;
manager.setup((x) => x.save(Pet, Arg.any())).resolves(pet);
manager.setup((x) => x.save(Arg.any())).resolves(pet);
manager.setup((x) => x.findOne(Pet, Arg.any())).resolves(pet);
manager.verify((x) => x.save(Pet, Arg.partial({ name: 'Rex' })));
manager.verify((x) => x.save(Arg.partial({ name: 'Rex' })));
declare const source: Mock<DataSource>;
source.setup((x) => x.transaction(Arg.any())).runsCallback(manager.instance);

declare const db: Mock<PrismaClient>;
db.setup((x) => x.tag.findUnique(Arg.any())).resolves(null, { id: 1, label: 'a' });
db.setup((x) => x.tag.findUnique({ where: Arg.any() })).resolves(null);
db.setup((x) => x.tag.findMany(Arg.any())).resolves([{ id: 1, label: 'a' }]);
db.setup((x) => x.tag.create(Arg.any())).resolves({ id: 1, label: 'a' });
db.setup((x) => x.tag.count(Arg.any())).resolves(2);
db.setup((x) => x.keeper.findUnique(Arg.any()).pets()).resolves([]);
db.setup((x) => x.$transaction(Arg.any())).runsCallback(db.instance);
db.verify((x) => x.tag.create(Arg.partial({ data: { label: 'a' } })));
db.verify((x) => x.tag.create({ data: Arg.partial({ label: 'a' }) }));
db.verify((x) => x.tag.findMany(Arg.partial({ where: { label: 'a' } })));
db.verify((x) => x.tag.findMany(Arg.partial({ where: { id: Arg.any() }, orderBy: { id: 'asc' } })));
db.verify((x) =>
  x.tag.findMany(Arg.partial({ where: { OR: [{ id: 1 }, { label: { in: ['a'] } }] } })),
);
db.verify((x) => x.tag.findMany(Arg.partial({ where: Arg.partial({ id: 1 }), distinct: ['id'] })));
db.verify((x) =>
  x.pet.findMany(Arg.partial({ where: { born: new Date(), fee: new Prisma.Decimal(1) } })),
);
db.verify((x) => x.tag.count(Arg.partial({ where: { label: 'a' } })));
db.verify((x) => x.tag.findMany(fromPartial({ where: { label: 'a' } })));
db.verify((x) => x.tag.findMany({ where: fromPartial({ label: 'a' }) }));
db.verify((x) => x.tag.findMany(Arg.partial<Prisma.TagFindManyArgs>({ cursor: { label: 'a' } })));
db.verify((x) => x.tag.create(Arg.partial<Prisma.TagCreateArgs>({ data: { label: 'a' } })));
db.setup((x) => x.tag.findMany(Arg.partial({ where: { id: 1 } }))).resolves([
  { id: 1, label: 'a' },
]);
db.verify((x) => x.pet.findFirst(Arg.partial({ include: { keeper: true }, take: Arg.any() })));
db.setup((x) => x.tag.findUnique({ where: { id: 1 } })).calls(async () => ({ id: 1, label: 'a' }));
db.setup((x) => x.tag.groupBy({ by: ['label'] })).resolves([{ label: 'a' }]);
db.setup((x) => x.tag.groupBy(Arg.any())).resolves([]);
db.verify((x) => x.tag.groupBy({ by: ['label'], where: Arg.any() }));
db.setup((x) => x.keeper.findMany(Arg.any())).resolves([fromPartial({ pets: [] })]);
db.setup((x) => x.keeper.findFirst(Arg.any())).resolves(fromPartial({ pets: [{ id: 1 }] }));
declare const keepers: Mock<PrismaClient['keeper']>;
keepers.setupAnyArgs('findMany').resolves([fromPartial({ pets: [] })]);
keepers.setupAnyArgs('groupBy').rejects(new Error('down'));
// @ts-expect-error no such relation
db.setup((x) => x.keeper.findMany(Arg.any())).resolves([fromPartial({ pest: [] })]);
// @ts-expect-error a relation is no number
db.setup((x) => x.keeper.findMany(Arg.any())).resolves([fromPartial({ pets: 1 })]);
// @ts-expect-error this call includes no relation
db.setup((x) => x.keeper.findMany({ take: 1 })).resolves([fromPartial({ pets: [] })]);
// @ts-expect-error a number is no tag
db.setup((x) => x.tag.findUnique({ where: { id: 1 } })).calls(async () => 42);
asVitest(db).tag.groupBy.mockRejectedValue(new Error('down'));
asVitest(db).tag.count.mockResolvedValue(4);
// @ts-expect-error a number is no tag
db.setup((x) => x.tag.findUnique(Arg.any())).resolves(42);
// @ts-expect-error no such model
asVitest(db).tags.count.mockResolvedValue(4);

const extend = (client: PrismaClient) => client.$extends({ model: { tag: { hello: () => 'hi' } } });
declare const extended: Mock<ReturnType<typeof extend>>;
extended.setup((x) => x.tag.findFirst({})).resolves(null);
extended.setup((x) => x.tag.findMany(Arg.any())).resolves([{ id: 1, label: 'a' }]);
extended.setup((x) => x.tag.hello()).returns('hi');
extended.setup((x) => x.$transaction(Arg.any())).rejects(new Error('conflict'));
// @ts-expect-error a number is no tag
extended.setup((x) => x.tag.findFirst({})).resolves(42);

const cats = mocker.getOrCreateMock<Model<Pet>>(getModelToken('Pet'));
cats.setup((x) => x.find(Arg.any())).resolves([fromPartial({ name: 'Tom' })]);
cats.setup((x) => x.findById(Arg.any())).resolves(null);
cats.setup((x) => x.findOne(Arg.any()).lean()).resolves(fromPartial({ name: 'Tom' }));
cats.setup((x) => x.countDocuments(Arg.any())).resolves(2);
cats.setup((x) => x.create(Arg.any())).resolves(fromPartial({ name: 'Tom' }));
cats.verify((x) => x.create(Arg.partial({ name: 'Tom' })));
// @ts-expect-error a count is a number
cats.setup((x) => x.countDocuments(Arg.any())).resolves('2');

declare const documents: Mock<Collection<Pet>>;
documents.setup((x) => x.find(Arg.any()).toArray()).resolves([fromPartial({ id: 1 })]);
documents.setup((x) => x.findOne(Arg.any())).resolves(null);
documents.verify((x) => x.insertOne(Arg.partial({ name: 'Rex' })));

const table = pgTable('pets', { id: integer() });
declare const drizzle: Mock<NodePgDatabase>;
drizzle.setup((x) => x.select().from(table)).resolves([{ id: 1 }]);
drizzle.setup((x) => x.insert(table).values(Arg.any()).returning()).resolves([{ id: 1 }]);
// @ts-expect-error an id is a number
drizzle.setup((x) => x.select().from(table)).resolves([{ id: '1' }]);

declare const kysely: Mock<Kysely<{ pets: Pet }>>;
kysely
  .setup((x) => x.selectFrom('pets').selectAll().where('id', '=', Arg.any()).execute())
  .resolves([pet]);
declare const knex: Mock<Knex>;
knex.setup((x) => x<Pet>('pets').where(Arg.any())).resolves([pet]);
knex.setup((x) => x('pets').where(Arg.any()).first()).resolves(pet);

declare const s3: Mock<S3Client>;
s3.setup((x) => x.send(Arg.any())).rejects(new Error('denied'));
s3.setup((x) => x.send(Arg.any())).resolves({ $metadata: {} });
s3.setup((x) => x.send(new GetObjectCommand({ Bucket: 'b', Key: Arg.any() }))).resolves(
  fromPartial({ ETag: 'a' }),
);
s3.verify((x) => x.send(Arg.partial({ input: { Bucket: 'b' } })));

declare const response: Mock<Response>;
response.setup((x) => x.status(Arg.any())).returnsSelf();
response.verify((x) => x.status(500).json(Arg.partial({ error: 'full' })));

declare const http: Mock<HttpService>;
http.setup((x) => x.get('/rates')).returns(of(fromPartial({ data: { eur: 2 } })));
http.setup((x) => x.post(Arg.any(), Arg.any())).calls(() => of(fromPartial({ status: 201 })));
declare const feed: Mock<{ watch(): Observable<{ state: 'on' | 'off'; pets: Pet[] }> }>;
feed.setup((x) => x.watch()).returns(of(fromPartial({ state: 'on', pets: [{ id: 1 }] })));
// @ts-expect-error no such field
http.setup((x) => x.get('/rates')).returns(of(fromPartial({ dtaa: 1 })));
feed.setup((x) => x.watch()).returns(new Subject());
feed
  .setup((x) => x.watch())
  .calls(() => new Observable((to) => to.next({ state: 'on', pets: [] })));
declare const channel: Mock<{ open(): Subject<Pet> }>;
// @ts-expect-error an observable is no subject
channel.setup((x) => x.open()).returns(of(fromPartial({ id: 1 })));
// @ts-expect-error not in the union
feed.setup((x) => x.watch()).returns(of(fromPartial({ state: 'broken' })));
// @ts-expect-error a part needs fromPartial
feed.setup((x) => x.watch()).returns(of({ state: 'on' as const }));

declare const finder: Mock<{ find(): ResultAsync<Pet, 'gone'> }>;
finder.setup((x) => x.find()).resolves(ok(pet), err('gone'));
finder.setup((x) => x.find()).calls(async () => ok(pet));
// @ts-expect-error another error
finder.setup((x) => x.find()).resolves(err('lost'));
// @ts-expect-error a pet is no result
finder.setup((x) => x.find()).resolves(pet);

interface Pager extends AsyncIterable<Pet> {
  [Symbol.asyncIterator](): Pager & AsyncIterator<Pet>;
  byPage(): void;
}
interface Page extends Array<Pet> {
  cursor: string;
}
declare const lists: Mock<{ all(): Pager; page(): Page }>;
declare const someIds: AsyncGenerator<{ id: number }>;
declare const someWrongIds: AsyncGenerator<{ id: string }>;
lists.setup((x) => x.all()).returns(fromPartial(someIds));
lists.setup((x) => x.page()).returns(fromPartial([{ id: 1 }]));
// @ts-expect-error an id is a number
lists.setup((x) => x.all()).returns(fromPartial(someWrongIds));
// @ts-expect-error an id is a number
lists.setup((x) => x.page()).returns(fromPartial([{ id: '1' }]));

declare const nested: Mock<{ pets: { find(id: number): Promise<Pet>; size: number } }>;
nested.setupAnyArgs((x) => x.pets.find).calls(async (id) => Object.assign(pet, { id }));
nested.verifyAnyArgs((x) => x.pets.find);
// @ts-expect-error a number is no pet
nested.setupAnyArgs((x) => x.pets.find).resolves(1);
// @ts-expect-error a property is no method
nested.verifyAnyArgs((x) => x.pets.size);
