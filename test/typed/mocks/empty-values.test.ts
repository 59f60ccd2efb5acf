import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf, failure } from '../../container/failure.js';

enum Level {
  Low = 3,
  High,
}
interface Mailer {
  send(to: string): void;
}
interface Leaf {
  id: number;
  note?: string;
}
interface Loop {
  next: Loop;
}
interface Source {
  nothing(): null;
  fails(): never;
  big(): bigint;
  symbol(): symbol;
  literal(): 'a';
  bigLiteral(): 5n;
  level(): Level;
  template(): `id-${number}`;
  tuple(): [string, number?, ...boolean[]];
  either(): Leaf | number;
  maybe(): string | undefined;
  data(): { left: Leaf; right: Leaf; loop: Loop };
  mailer(): Mailer;
  maybeMailer(): Mailer | undefined;
  readonly later: Promise<Mailer>;
  readonly handler: (n: number) => void;
}

test('each type has an empty value', () => {
  const source = new Mocker().getOrCreateMock<Source>().instance;
  expect([
    source.nothing(),
    source.big(),
    typeof source.symbol(),
    source.literal(),
    source.bigLiteral(),
    source.level(),
    source.template(),
    source.tuple(),
    source.either(),
  ]).toEqual([null, 0n, 'symbol', 'a', 5n, Level.Low, 'id-0', [''], 0]);
  expect(source.data()).toStrictEqual({
    left: { id: 0 },
    right: { id: 0 },
    loop: { next: undefined },
  });
  expect([source.maybe(), source.maybeMailer()]).toEqual([undefined, undefined]);
});

test('nested mocks stand only for what is no value', async () => {
  const mock = new Mocker({ behavior: { unconfiguredReturns: 'mock' } }).getOrCreateMock<Source>();
  const source = mock.instance;
  expect([source.maybe(), source.maybeMailer()?.send('a'), source.fails()]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  mock.verify((x) => x.maybeMailer()?.send('a'), Times.once);
  const mailer = await source.later;
  expect(['send' in mailer, 'other' in mailer]).toEqual([true, false]);
});

test('a name outside the type cannot be verified, nor the reads of a function', () => {
  const mocker = new Mocker();
  const mock = mocker.getOrCreateMock<Source>();
  mock.instance.handler(1);
  mocker.verifyAnyArgs(mock, 'handler', Times.once);
  expect(failure(() => mock.verify((x: any) => x.typo(), Times.never))).toMatchInlineSnapshot(
    `"[INVALID_EXPRESSION] Source.typo is not a member of its type, so nothing could have called it. Check the name."`,
  );
  expect(errorOf(() => mock.verify((x: any) => x.toString())).code).toBe('NOT_OBSERVABLE');
  expect(errorOf(() => mock.verify((x) => x.hasOwnProperty('a'))).code).toBe('NOT_OBSERVABLE');
  expect(errorOf(() => mock.verify((x) => x.handler)).code).toBe('INVALID_EXPRESSION');
});

test('an extension answers once for each call, by name and awaited type', async () => {
  interface Counter {
    count(n: number): number;
    load(): Promise<number>;
    clear(): void;
    raw(): unknown;
    skip(): number;
    readonly size: number;
  }
  const asked: string[] = [];
  const mocker = new Mocker()
    .addExtension({
      answer: ({ name }) => (name === 'skip' ? undefined : { value: asked.push(name) }),
    })
    .addExtension({ answer: ({ name }) => (name === 'size' ? { value: -1 } : undefined) })
    .addExtension({ resolve: () => undefined });
  const counter = mocker.getOrCreateMock<Counter>().instance;
  expect([counter.count(1), counter.count(2), counter.count(1)]).toEqual([1, 2, 1]);
  await expect(counter.load()).resolves.toBe(3);
  expect([counter.clear(), counter.raw(), counter.skip(), counter.size]).toEqual([
    undefined,
    undefined,
    0,
    -1,
  ]);
  expect(asked).toEqual(['count', 'count', 'load']);
});
