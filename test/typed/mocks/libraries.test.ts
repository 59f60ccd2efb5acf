// The libraries whose values are real.
import type { ReadStream, WriteStream } from 'node:fs';
import { PassThrough, Readable, type Transform, type Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { inspect } from 'node:util';
import { Effect } from 'effect';
import type { Response } from 'express';
import { Arg, Mocker, Times } from 'mockwire';
import { err, ok, okAsync, ResultAsync, type Result } from 'neverthrow';
import { describe, expect, test } from 'vitest';

const failed = expect.objectContaining({ code: 'VERIFICATION_FAILED' });

describe("Node's streams", () => {
  interface Files {
    open(): Readable;
    fetch(): Promise<{ body: NodeJS.ReadableStream }>;
    read(): ReadStream;
    create(path: string): Writable;
    append(): WriteStream;
    zip(): Transform;
    response(): Response;
  }

  test('a readable ends, each time', async () => {
    await using mocker = new Mocker();
    const files = mocker.getObject<Files>();
    const streams = [files.open(), (await files.fetch()).body, files.read()];
    for (const stream of streams) await pipeline(stream, new PassThrough().resume());
    expect(await text(files.open())).toBe('');
    expect(files.open()).toBeInstanceOf(Readable);
  });

  test('a writable takes all and finishes, also behind a transform', async () => {
    await using mocker = new Mocker();
    const files = mocker.getOrCreateMock<Files>();
    const rows = () => Readable.from(Array.from({ length: 100 }, (_, id) => ({ id })));
    await pipeline(rows(), files.instance.create('a'));
    await pipeline(Readable.from(['last']), files.instance.create('a'));
    await pipeline(rows(), files.instance.zip(), files.instance.append());

    files.verify((x) => x.create('a').write(Arg.any()), Times.exactly(101));
    files.verify((x) => x.create('a').write('last'), Times.once);
    expect(() => files.verify((x) => x.create('b').write('last'))).toThrow(failed);
  });

  test('only writes are left over for verifyNoOtherCalls', async () => {
    const files = new Mocker().getOrCreateMock<Files>();
    await text(files.instance.open());
    files.verify((x) => x.open());
    files.verifyNoOtherCalls();
    files.instance.create('a').end();
    files.verify((x) => x.create('a'));
    expect(() => files.verifyNoOtherCalls()).toThrow(/\.end\(\)/);
  });

  test("a subclass's own members are mocked", () => {
    const files = new Mocker().getOrCreateMock<Files>();
    expect(files.instance.append().bytesWritten).toBe(0);
    files.setup((x) => x.read().path).returns('/a');
    expect(files.instance.read().path).toBe('/a');
  });

  test("a server's response stays a mock", () => {
    expect(inspect(new Mocker().getObject<Files>().response())).toContain('[mock');
  });
});

describe('neverthrow', () => {
  interface Mailer {
    send(): boolean;
  }
  interface Users {
    parse(): Result<number, 'bad'>;
    load(): Promise<Result<string[], Error>>;
    find(id: number): ResultAsync<{ name: string }, 'gone'>;
    mailer(): Result<Mailer, never>;
  }

  test('gives a success that holds the empty value', async () => {
    const users = new Mocker().getObject<Users>();
    expect([users.parse(), await users.load()]).toStrictEqual([ok(0), ok([])]);
    expect(await okAsync(1).andThen((id) => users.find(id))).toStrictEqual(ok({ name: '' }));
    expect(users.mailer().map((mailer) => mailer.send())).toEqual(ok(false));
  });

  test('resolves gives a real ResultAsync', async () => {
    await using mocker = new Mocker();
    const users = mocker.getOrCreateMock<Users>();
    users.setup((x) => x.find(1)).resolves(ok({ name: 'Ada' }), err('gone'));
    const nameOf = () => users.instance.find(1).map(({ name }) => name);
    expect(nameOf()).toBeInstanceOf(ResultAsync);
    expect(await nameOf()).toEqual(err('gone'));
    users.verify((x) => x.find(1), Times.exactly(2));
    users.verifyNoOtherCalls();
  });
});

test('an Effect succeeds with the empty value, from a method or a property', async () => {
  interface Stock {
    count(item: string): Effect.Effect<number, 'unknown item'>;
    readonly items: Effect.Effect<string[]>;
  }
  const stock = new Mocker().getOrCreateMock<Stock>();
  const program = Effect.gen(function* () {
    const count = yield* stock.instance.count('tea').pipe(Effect.map((each) => each + 1));
    return [count, yield* stock.instance.items];
  });
  expect(await Effect.runPromise(program)).toEqual([1, []]);
  expect(() => stock.verify((x) => x.count('tea'), Times.never)).toThrow(failed);
});
