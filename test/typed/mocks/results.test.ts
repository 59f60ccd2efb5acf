// What a member gives with no setup, where its type says more than an empty value would.
import { EventEmitter } from 'node:events';
import { GetObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import type { Response } from 'express';
import { Arg, fromPartial, Mocker, Times } from 'mockwire';
import { BehaviorSubject, lastValueFrom, map, Observable, Subject, toArray } from 'rxjs';
import { describe, expect, test } from 'vitest';

const code = (wanted: string) => expect.objectContaining({ code: wanted });
const failed = code('VERIFICATION_FAILED');

test('null where the type allows no undefined', async () => {
  const { instance } = new Mocker().createStandaloneMock<{
    row(): Promise<{ id: string } | null>;
    name: string | null;
    either(): number | null | undefined;
    maybe?: string | null;
    owner(): { boss: { id: 1 } | null };
  }>();
  expect([await instance.row(), instance.name, instance.owner()]).toEqual([
    null,
    null,
    { boss: null },
  ]);
  expect([instance.either(), instance.maybe]).toEqual([undefined, undefined]);
});

test('type parameters stand for their constraints', async () => {
  interface Table<R> {
    all(): Promise<R[]>;
  }
  const { instance } = new Mocker().createStandaloneMock<{
    table<R>(name: string): Table<R>;
    label<T extends string>(): T;
    raw<T>(): T;
    size<T>(of: T): T extends string ? string : number;
  }>();
  expect(await instance.table('pets').all()).toEqual([]);
  expect([instance.label(), instance.raw(), instance.size(1)]).toEqual(['', undefined, 0]);
});

test('the arguments pick the overload', () => {
  const { instance } = new Mocker().createStandaloneMock<{
    read(): boolean;
    read(kind: 'all'): string[];
    read(id: number): string;
    read(by: { tag: 'a' }): number;
    read(by: { tag: 'b' }): bigint;
    read(done: () => void): null;
  }>();
  expect([instance.read(), instance.read('all'), instance.read(1)]).toEqual([false, [], '']);
  expect([instance.read({ tag: 'a' }), instance.read({ tag: 'b' })]).toEqual([0, 0n]);
  expect(instance.read(() => {})).toBeNull();
});

test('the AWS SDK', async () => {
  const s3 = new Mocker().createStandaloneMock<S3Client>();
  const get = (Key: string) => s3.instance.send(new GetObjectCommand({ Bucket: 'b', Key }));
  expect(await get('a')).toEqual({ $metadata: {} });
  s3.setup((x) => x.send(Arg.partial({ input: { Key: 'a' } }))).resolves(
    fromPartial({ ETag: 'e' }),
  );
  expect([(await get('a')).ETag, (await get('b')).ETag]).toEqual(['e', undefined]);
});

describe('this', () => {
  interface Builder {
    where(id: number): this;
    limit(count: number): this;
    readonly not: this;
    ready(): Promise<this>;
    rows(): number[];
  }

  test('is the mock, so that each link counts on it', () => {
    const response = new Mocker().createStandaloneMock<Response>();
    expect(response.instance.status(500).json({ error: 'full' })).toBe(response.instance);
    expect(() => response.verify((x) => x.json(Arg.any()), Times.never)).toThrow(failed);
    expect(() => response.verify((x) => x.status(404).json(Arg.any()))).toThrow(
      /wanted 404, got 500/,
    );
    response.verify((x) => x.json({ error: 'full' }), Times.once);
    expect(() => response.verifyNoOtherCalls()).toThrow(/status\(500\)/);
    response.verify((x) => x.status(500).json({ error: 'full' }), Times.once);
    response.verifyNoOtherCalls();
  });

  test('a whole chain goes by the latest link of each name', () => {
    const builder = new Mocker({ preset: 'strict' }).createStandaloneMock<Builder>();
    builder.setup((x) => x.where(1).rows()).returns([1]);
    builder.setup((x) => x.where(2).not.limit(5).rows()).returns([2]);
    expect(builder.instance.where(1).rows()).toEqual([1]);
    expect(builder.instance.where(2).not.limit(5).rows()).toEqual([2]);
    expect(() => builder.instance.where(3)).toThrow(code('UNCONFIGURED_CALL'));
    builder.verify((x) => x.where(1).rows(), Times.once);
    builder.verify((x) => x.where(2).not.limit(5).rows(), Times.once);
    expect(() => builder.verify((x) => x.limit(5).where(2).rows())).toThrow(failed);
  });

  test('a builder that is asked for again starts a new chain', async () => {
    const source = new Mocker().createStandaloneMock<{ query(): Builder }>();
    source.setup((x) => x.query().where(1).rows()).returns([1]);
    expect(source.instance.query().where(1).rows()).toEqual([1]);
    expect(source.instance.query().rows()).toEqual([]);
    expect(await source.instance.query().ready()).toBe(source.instance.query());
  });
});

describe("a callback's result", () => {
  interface Mailer {
    send(): void;
  }
  interface Store {
    save(): void;
    atomically<T>(
      work: (store: Pick<Store, 'save'>, mailer: Mailer, attempt: number) => Promise<T>,
    ): Promise<T>;
    time<T>(label: string, work: () => T): T;
    fold<T>(step: (sum: T) => T, start: T): T;
    either<T>(left: () => T, right: () => T): T;
  }

  test('comes from running it once', async () => {
    const mocker = new Mocker();
    const store = mocker.getOrCreateMock<Store>().instance;
    const given = await store.atomically(async (...args) => args);
    expect(given[0]).toEqual(store);
    expect(given[0]).not.toBe(store);
    expect(given[1]).toBe(mocker.getRequiredMock<Mailer>().instance);
    expect(given[2]).toBe(0);
    expect(store.time('a', () => 5)).toBe(5);
    await expect(store.atomically(() => Promise.reject(new Error('no')))).rejects.toThrow('no');
  });

  test('is not guessed where the callback need not run', () => {
    const store = new Mocker().createStandaloneMock<Store>().instance;
    expect([
      store.fold(() => 1, 7),
      store.either(
        () => 1,
        () => 2,
      ),
    ]).toEqual([7, 0]);
  });
});

describe('a query', () => {
  interface Query extends PromiseLike<number[]> {
    where(id: number): Query;
    exec(): Promise<number[]>;
  }
  const source = (preset?: 'strict') =>
    new Mocker({ preset }).createStandaloneMock<{ find(): Query }>();

  test('takes its answer when it is awaited', async () => {
    const rows = source();
    rows
      .setup((x) => x.find())
      .resolves([1], [2])
      .rejects(new Error('down'));
    rows.instance.find().where(1);
    expect([await rows.instance.find().where(1), await rows.instance.find().exec()]).toEqual([
      [1],
      [2],
    ]);
    await expect(rows.instance.find().where(1).exec()).rejects.toThrow('down');
  });

  test('carries the promise that calls() gives', async () => {
    const rows = source();
    rows.setup((x) => x.find()).calls(() => fromPartial(Promise.resolve([3])));
    expect(await rows.instance.find().where(1)).toEqual([3]);
  });

  test('under the strict preset needs an answer, and no more than that', async () => {
    const rows = source('strict');
    rows.setup((x) => x.find().where(1)).resolves([1]);
    expect(await rows.instance.find().where(1).where(2).exec()).toEqual([1]);
    await expect(async () => await rows.instance.find()).rejects.toThrow(code('UNCONFIGURED_CALL'));
  });
});

describe('rxjs', () => {
  interface Feed {
    prices(): Observable<number>;
    readonly changes: Subject<string>;
    readonly count: BehaviorSubject<number>;
  }

  test('an Observable is real and ends, and listening to it needs no verification', async () => {
    const feed = new Mocker().createStandaloneMock<Feed>();
    expect(feed.instance.prices()).toBeInstanceOf(Observable);
    expect(await lastValueFrom(feed.instance.prices().pipe(map(String), toArray()))).toEqual([]);
    feed.verify((x) => x.prices(), Times.exactly(2));
    feed.verifyNoOtherCalls();
  });

  test('a Subject is real, quiet and the same each time', () => {
    const feed = new Mocker().createStandaloneMock<Feed>();
    const heard: string[] = [];
    feed.instance.changes.subscribe({
      next: (text) => heard.push(text),
      complete: () => heard.push('end'),
    });
    feed.instance.changes.next('a');
    expect(heard).toEqual(['a']);
    expect(feed.instance.changes).toBeInstanceOf(Subject);
    expect(feed.instance.count).toBeInstanceOf(BehaviorSubject);
    expect(feed.instance.count.value).toBe(0);
    expect(() => feed.verify((x) => x.changes.next('a'), Times.never)).toThrow(failed);
    expect(() => feed.verifyNoOtherCalls()).toThrow(/changes\.next/);
  });

  test('a dependency that is itself a stream works, and stays a mock', async () => {
    const mocker = new Mocker();
    expect(await lastValueFrom(mocker.getObject<Observable<number>>().pipe(toArray()))).toEqual([]);
    mocker.verifyAnyArgs<Observable<number>>('pipe', Times.once);
  });
});

test('an emitter emits, and is recorded', () => {
  class Link extends EventEmitter {}
  const link = new Mocker().getOrCreateMock(Link);
  const heard: unknown[] = [];
  const listener = (value: unknown) => heard.push(value);
  link.instance.on('up', listener).once('up', listener);
  expect([link.instance.emit('up', 1), link.instance.emit('up', 2)]).toEqual([true, true]);
  expect(link.instance.off('up', listener).emit('up', 3)).toBe(false);
  expect(heard).toEqual([1, 1, 2]);
  expect(() => link.verify((x) => x.emit('up', 3), Times.never)).toThrow(failed);
});

test('a provider function gives the mock that the test asked for', () => {
  interface Mailer {
    send(): void;
  }
  class Notifier {
    constructor(readonly mailer: () => Mailer) {}
  }
  const mocker = new Mocker();
  const mailer = mocker.getOrCreateMock<Mailer>();
  mocker.createInstance(Notifier).mailer().send();
  mailer.verify((x) => x.send(), Times.once);
});

test('a type argument beside a string or a symbol gives the shape', async () => {
  const mocker = new Mocker();
  type Port = { list(): Promise<string[]> };
  expect(await mocker.getOrCreateMock<Port>('port').instance.list()).toEqual([]);
  expect(await mocker.createStandaloneMock<Port>(Symbol('port')).instance.list()).toEqual([]);
  expect(mocker.getOrCreateMock<Port>('port').instance).toBe(mocker.getObject('port'));
});

describe('calling with resolved arguments', () => {
  interface Mailer {
    send(to: string): void;
  }

  test('callFunction fills the bundle of a factory function', () => {
    const makeGreeter = (name: string, { mailer }: { mailer: Mailer }) => ({
      greet: () => mailer.send(name),
    });
    const mocker = new Mocker();
    mocker.callFunction(makeGreeter, 'ada').greet();
    mocker.verify<Mailer>((x) => x.send('ada'), Times.once);
  });

  test('callMethod takes a static method, and fills a union with one of its cases', () => {
    class Door {
      static ring(mailer: Mailer) {
        mailer.send('bell');
      }
      open(by: { pin: string; card: string } | { pin: string; key: number }) {
        return by;
      }
    }
    const mocker = new Mocker();
    mocker.callMethod(Door, 'ring');
    mocker.verify<Mailer>((x) => x.send('bell'), Times.once);
    expect(mocker.callMethod(new Door(), 'open')).toEqual({ pin: '', card: '' });
  });
});
