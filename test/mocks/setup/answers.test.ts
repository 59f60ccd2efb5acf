import { Arg, fromPartial, Mocker, Times } from 'mockwire';
import { asJest, jestProvider } from 'mockwire/jest';
import { asNodeTest, nodeTestProvider } from 'mockwire/node-test';
import { asSinon, sinonProvider } from 'mockwire/sinon';
import { asTsMockito, tsMockitoProviderFor } from 'mockwire/ts-mockito';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { when } from 'ts-mockito';
import { describe, expect, test } from 'vitest';

interface Db {
  run(sql: string, ...values: unknown[]): number;
  where(id: number): Db;
  each(label: string, visit: (row: number) => string): string;
  authors: { count(): number; mock: { calls(): string } };
}
const code = (wanted: string) => expect.objectContaining({ code: wanted });
const providers = [
  undefined,
  vitestProvider,
  jestProvider,
  sinonProvider,
  nodeTestProvider,
  tsMockitoProviderFor('ts-mockito'),
];

describe.each(providers.map((provider) => ({ provider, name: provider?.name })))(
  'on $name',
  ({ provider }) => {
    const open = () => new Mocker({ provider }).getOrCreateMock<Db>('db');

    test('setupAnyArgs answers every call', () => {
      const db = open();
      db.setupAnyArgs('run').returns(1);
      expect([db.instance.run('a'), db.instance.run('a', 1, 2)]).toEqual([1, 1]);
    });

    test('Arg.rest takes further arguments or none, also among many setups', () => {
      const db = open();
      for (let id = 0; id < 20; id++) db.setup((x) => x.run(`q${id}`, ...Arg.rest())).returns(id);
      expect([db.instance.run('q3'), db.instance.run('q4', 1, 2), db.instance.run('q')]).toEqual([
        3,
        4,
        undefined,
      ]);
      expect(() => db.verify((x) => x.run('q4', ...Arg.rest()), Times.never)).toThrow(
        /\.\.\.Arg\.rest\(\)/,
      );
    });

    test('returnsSelf gives the mock, and whole chains match', () => {
      const db = open();
      db.setupAnyArgs('where').returnsSelf();
      db.instance.where(1).run('a');
      db.verify((x) => x.run('a'), Times.once);
      db.verify((x) => x.where(1).run('a'), Times.once);
      expect(() => db.verify((x) => x.where(2).run('a'))).toThrow(code('VERIFICATION_FAILED'));
    });

    test('runsCallback gives the result of the last function', () => {
      const db = open();
      db.setupAnyArgs('each').runsCallback(7);
      expect(db.instance.each('a', (row) => `row ${row}`)).toBe('row 7');
      expect(() => db.instance.each('a', undefined as never)).toThrow(
        /no function among its arguments/,
      );
    });

    test('resetCalls keeps the setups', () => {
      const mocker = new Mocker({ provider });
      const db = mocker.getOrCreateMock<Db>('db');
      db.setup((x) => x.run('a')).returns(1);
      db.instance.run('a');
      mocker.resetCalls();
      expect(() => db.verify((x) => x.run('a'))).toThrow(code('VERIFICATION_FAILED'));
      expect(db.instance.run('a')).toBe(1);
      db.verify((x) => x.run('a'), Times.once);
    });

    test("a setup beats the provider's names at any depth", () => {
      const db = open();
      db.setup((x) => x.authors.mock.calls()).returns('mine');
      expect(db.instance.authors.mock.calls()).toBe('mine');
    });

    test('what was set up survives a spread', () => {
      const db = open();
      db.setup((x) => x.run('a')).returns(1);
      db.setup((x) => x.authors.count()).returns(2);
      const copy = { ...db.instance };
      expect([copy.run('a'), copy.authors.count()]).toEqual([1, 2]);
      db.verify((x) => x.run('a'), Times.once);
    });
  },
);

test.for<[string, (typeof providers)[number], (db: any) => unknown]>([
  ['Vitest', vitestProvider, (db) => asVitest<Db>(db).authors.count.mockReturnValue(4)],
  ['Jest', jestProvider, (db) => asJest<Db>(db).authors.count.mockReturnValue(4)],
  ['sinon', sinonProvider, (db) => asSinon<Db>(db).authors.count.returns(4)],
  [
    'node:test',
    nodeTestProvider,
    (db) => asNodeTest<Db>(db).authors.count.mock.mockImplementation(() => 4),
  ],
  ['ts-mockito', providers[5], (db) => when(asTsMockito<Db>(db).authors.count()).thenReturn(4)],
])('the native handle of %s reaches a nested member', ([, provider, stub]) => {
  const db = new Mocker({ provider }).getOrCreateMock<Db>('db');
  stub(db);
  expect(db.instance.authors.count()).toBe(4);
  db.resetCalls();
  expect(db.instance.authors.count()).toBe(4);
  db.verify((x) => x.authors.count(), Times.once);
});

test('resetCalls clears the native calls too', () => {
  const db = new Mocker({ provider: vitestProvider }).getOrCreateMock<Db>('db');
  db.instance.run('a');
  expect(asVitest(db).run).toHaveBeenCalledOnce();
  db.resetCalls();
  expect(asVitest(db).run).not.toHaveBeenCalled();
});

test('Arg.rest must be spread, and come last', () => {
  const db = new Mocker().getOrCreateMock<Db>('db');
  expect(() => db.setup((x) => x.run('a', Arg.rest()))).toThrow(code('INVALID_EXPRESSION'));
  expect(() => db.setup((x) => x.run('a', ...Arg.rest(), 1))).toThrow(code('INVALID_EXPRESSION'));
});

test('fromPartial gives that very object', () => {
  const part = { authors: {} };
  expect(fromPartial<Db>(part)).toBe(part);
});

test('one mock is strict, or lenient, whatever the preset', () => {
  const lenient = new Mocker();
  const strictDb = lenient.getOrCreateMock<Db>('db', { strict: true });
  lenient.getOrCreateMock<Db>('other').instance.run('a');
  expect(() => strictDb.instance.run('a')).toThrow(/the mock is strict/);

  const unused = new Mocker();
  unused.getOrCreateMock<Db>('db', { strict: true }).setupAnyArgs('run').returns(1);
  expect(() => unused.dispose()).toThrow(code('UNUSED_SETUPS'));

  using strict = new Mocker({ preset: 'strict' });
  const lenientDb = strict.getOrCreateMock<Db>('db', { strict: false });
  lenientDb.setupAnyArgs('where').returnsSelf();
  expect(lenientDb.instance.run('a')).toBeUndefined();
});

describe('a partial mock of an existing object', () => {
  test('watches it in place, and puts it back at dispose', () => {
    const greet = function (this: { name: string }) {
      return `hi ${this.name}`;
    };
    const real = {
      name: 'a',
      greet,
      get loud() {
        return this.name.toUpperCase();
      },
    };
    const mocker = new Mocker();
    const partial = mocker.createPartialMock(real);
    partial.setup((x) => x.loud).returns('quiet');
    real.name = 'b';
    expect([partial.instance, real.greet(), real.loud]).toEqual([real, 'hi b', 'quiet']);
    expect(() => mocker.verifyNoOtherCalls()).toThrow(/greet\(\)/);

    mocker.dispose();
    expect([real.greet, real.name, real.loud]).toEqual([greet, 'b', 'B']);
    expect(Object.getPrototypeOf(real)).toBe(Object.prototype);
  });

  test('is what components get for its class, and can be watched by a later mocker', () => {
    class Counter {
      #count = 0;
      next() {
        return ++this.#count;
      }
    }
    const counter = new Counter();
    new Mocker()
      .createPartialMock(counter)
      .setup((x) => x.next())
      .returns(9);
    const mocker = new Mocker();
    mocker.createPartialMock(counter);
    expect(mocker.getObject(Counter).next()).toBe(1);
    mocker.verify(Counter, (x) => x.next(), Times.once);
  });

  test('cannot be made of a mock', () => {
    const mocker = new Mocker();
    expect(() => mocker.createPartialMock(mocker.getOrCreateMock<Db>('db'))).toThrow(/got a mock/);
  });
});

test('callFunction refuses a class, and says what it lacks with no plugin', () => {
  expect(() => new Mocker().callFunction(class {} as never)).toThrow(/createInstance/);
  expect(() => new Mocker().callFunction((db: Db) => db)).toThrow(
    /Pass the argument to callFunction/,
  );
});
