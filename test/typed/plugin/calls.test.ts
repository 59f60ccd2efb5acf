import {
  Arg,
  Mocker,
  MockerTestBase,
  MockwireError,
  scenario,
  Times,
  token,
  typeOf,
  typeOf as tokenFor,
  verifyConstructorGuards,
} from 'mockwire';
import * as mockwire from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { beforeEach, describe, expect, test } from 'vitest';
import { ShopTests } from './reach/helper.js';
import { Front, Greeter, Guarded, Store } from './reach/shop.js';
import type { Invoice, Mailer, Orders, Table, User } from './reach/shop.js';

let mocker: Mocker;
beforeEach(() => void (mocker = new Mocker()));

const mailer = () => mocker.getOrCreateMock<Mailer>().instance;

describe('a type argument stands for the token', () => {
  test('createInstance and createInstanceAsync', async () => {
    expect(mocker.createInstance<Greeter>()).toBeInstanceOf(Greeter);
    expect((await mocker.createInstanceAsync<Greeter>()).mailer).toBe(mailer());
    const given = { send() {} };
    expect(mocker.createInstance<Greeter>({ args: [given] }).mailer).toBe(given);
  });

  test('getOrCreateMock, getRequiredMock and tryGetMock', () => {
    expect(mocker.tryGetMock<Mailer>()).toBeUndefined();
    expect(() => mocker.getRequiredMock<Mailer>()).toThrow(/Mailer/);
    const mock = mocker.getOrCreateMock<Mailer>();
    expect(mocker.tryGetMock<Mailer>()).toBe(mock);
    expect(mocker.getRequiredMock<Mailer>()).toBe(mock);
  });

  test('with options, in place or in a variable', () => {
    const options = { key: 'a' };
    const mock = mocker.getOrCreateMock<Mailer>({ key: 'a' });
    expect(mocker.getOrCreateMock<Mailer>(options)).toBe(mock);
    expect(mocker.getOrCreateMock<Mailer>(...([options] as const))).toBe(mock);
    expect(mocker.getOrCreateMock<Mailer>({ key: 'b' })).not.toBe(mock);
  });

  test('getObject, getObjectAsync and createStandaloneMock', async () => {
    expect(mocker.getObject<Mailer>()).toBe(mailer());
    expect(await mocker.getObjectAsync<Mailer>()).toBe(mailer());
    expect(mocker.createStandaloneMock<Orders>().instance.count()).toBe(0);
    expect(mocker.tryGetMock<Orders>()).toBeUndefined();
  });

  test('addType, with a value and with the class alone', () => {
    const real = { send() {} };
    mocker.addType<Mailer>({ useValue: real }).addType<Greeter>();
    expect(mocker.createInstance(Front).greeter.mailer).toBe(real);
  });

  test('addType with a class to use', () => {
    class Counting {
      constructor(readonly orders: Orders) {}
      send() {}
    }
    mocker.addType<Mailer>({ useClass: Counting });
    expect(mocker.getObject<Mailer>()).toHaveProperty('orders', mocker.getObject<Orders>());
  });

  test('addKnownType, unless it says what it matches', () => {
    const real = { send() {} };
    mocker.addKnownType<Orders>({ matches: 'orders', create: () => ({ count: () => 3 }) });
    mocker.addKnownType<Mailer>({ create: () => real });
    expect(mocker.createInstance(Greeter).mailer).toBe(real);
    expect(mocker.getObject<Orders>('orders').count()).toBe(3);
    expect(mocker.getObject<Orders>().count()).toBe(0);
  });

  test('verify, verifyAnyArgs and verifyNoOtherCalls', () => {
    mocker.createInstance(Greeter).greet('Ada');
    expect(() => mocker.verifyNoOtherCalls<Mailer>()).toThrow(/send/);
    expect(() => mocker.verify<Mailer>((x) => x.send('Bo'))).toThrow(/Ada/);
    expect(() => mocker.verifyAnyArgs<Mailer>('send', Times.never)).toThrow(/Ada/);
    mocker.verify<Mailer>((x) => x.send(Arg.any()), Times.once);
    mocker.verifyAnyArgs<Mailer>('send');
    mocker.getObject<Orders>().count();
    mocker.verifyNoOtherCalls<Mailer>();
  });

  test('typeOf', () => {
    expect(mocker.getObject(typeOf<Mailer>())).toBe(mailer());
    expect(mocker.getOrCreateMock(typeOf<Greeter>())).toBe(mocker.getOrCreateMock(Greeter));
  });

  test('scenario and its verifications', async () => {
    const greeting = () => scenario<Greeter>(new Mocker()).when((greeter) => greeter.greet('Ada'));
    await greeting()
      .verify<Mailer>((x) => x.send('Ada'))
      .verifyNoOtherCalls<Mailer>()
      .run();
    const wrong = greeting().verify<Mailer>((x) => x.send('Bo'));
    await expect(wrong.run()).rejects.toThrow(/Ada/);
    await expect(greeting().verifyNoOtherCalls<Mailer>().run()).rejects.toThrow(/send/);
  });

  test('verifyConstructorGuards', () => {
    verifyConstructorGuards<Guarded>(mocker);
    expect(() => verifyConstructorGuards<Greeter>(mocker)).toThrow(/mailer/);
  });

  mockerTest<Greeter>()('mockerTest', ({ component, mocker: own }) => {
    expect(component.mailer).toBe(own.getObject<Mailer>());
  });

  test('callMethod resolves parameters by their types', () => {
    mocker
      .getOrCreateMock<Orders>()
      .setup((x) => x.count())
      .returns(7);
    expect(mocker.callMethod(new Greeter(mailer()), 'report', '#')).toBe('#7');
    expect(mocker.callMethod({ run: (orders: Orders) => orders.count() }, 'run')).toBe(7);
  });

  test('an unresolved type parameter fails with its file and line', () => {
    const mockOf = <T>() => mocker.getOrCreateMock<T>();
    expect(mockOf).toThrow(/calls\.test\.ts:\d+/);
  });
});

describe('a token beside a type argument stays the token', () => {
  test('of every kind', () => {
    const typed = token<Mailer>('mailer');
    const symbol = Symbol('mailer');
    expect(mocker.getOrCreateMock<Mailer>(typed)).toBe(mocker.getOrCreateMock(typed));
    expect(mocker.getOrCreateMock<Mailer>(symbol)).toBe(mocker.getOrCreateMock(symbol));
    expect(mocker.getOrCreateMock<Mailer>('mail')).toBe(mocker.getOrCreateMock('mail'));
    expect(mocker.tryGetMock<Mailer>()).toBeUndefined();
    mocker.getObject<Mailer>('mail').send('Ada');
    mocker.verifyAnyArgs<Mailer>('mail', 'send');
    mocker.verify<Mailer>(mocker.getOrCreateMock<Mailer>('mail'), (x) => x.send('Ada'));
  });

  test('a generic class takes its type arguments along', () => {
    const users = mocker.getObject<Table<User>>();
    expect(mocker.createInstance<Store<User>>(Store).table).toBe(users);
    expect(mocker.createInstance(Store<User>).table).toBe(users);
    expect(mocker.createInstance<Store<User>>().table).toBe(users);
    expect(mocker.createInstance(Store<Invoice>).table).not.toBe(users);
    expect(mocker.getOrCreateMock(Store<User>)).toBe(mocker.getOrCreateMock<Store<User>>());
  });
});

describe('calls are known by their declaration', () => {
  test('under other names', () => {
    class Own extends Mocker {}
    const holder: { box?: Own } = { box: new Own() };
    const mock = holder.box?.getOrCreateMock<Mailer>();
    expect(holder.box?.['getRequiredMock']?.<Mailer>()).toBe(mock);
    expect(holder.box!.getRequiredMock(tokenFor<Mailer>())).toBe(mock);
    expect(holder.box!.getRequiredMock(mockwire.typeOf<Mailer>())).toBe(mock);
  });

  test("a user's function of the same name gets nothing", () => {
    const own = { verify: <T>(...args: T[]) => args, callMethod: (...args: unknown[]) => args };
    expect(own.verify<Mailer>()).toEqual([]);
    expect(own.callMethod(own, 'verify')).toEqual([own, 'verify']);
  });

  test('with type errors in the arguments', () => {
    const partial = { useValue: { nothing: 1 } };
    // @ts-expect-error: not a Mailer
    mocker.addType<Mailer>(partial);
    expect(mocker.getObject<Mailer>()).toBe(partial.useValue);

    const wrong = token<User>('user');
    // @ts-expect-error: the token of another type
    expect(mocker.getOrCreateMock<Orders>(wrong)).toBe(mocker.getOrCreateMock(wrong));

    mocker.getObject<Orders>().count();
    // @ts-expect-error: count takes no argument
    expect(() => mocker.verify<Orders>((x) => x.count(1))).toThrow(/count\(1\)/);
    // @ts-expect-error: no such method
    expect(() => mocker.verifyAnyArgs<Orders>('total', Times.once)).toThrow(/Orders.*total/s);
    const check = (x: Orders) => x.count();
    // @ts-expect-error: not a Times
    expect(() => mocker.verify<Orders>(check, 1)).toThrow(/Times/);
  });
});

describe('MockerTestBase<T>', () => {
  test('needs no constructor', () => {
    class Tests extends MockerTestBase<Greeter> {}
    using tests = new Tests();
    expect(tests.component.mailer).toBe(tests.mocker.getObject<Mailer>());
  });

  test('through a generic base, as an expression, and with options', () => {
    const Tests = class extends ShopTests<Greeter> {
      constructor() {
        super({ preset: 'strict' });
      }
    };
    const tests = new Tests();
    expect(tests.component.mailer).toBe(tests.mail.instance);
    expect(tests.mocker.behavior.failOnUnconfigured).toBe(true);
  });

  test('with a generic component', () => {
    class Tests extends MockerTestBase<Store<User>> {}
    const tests = new Tests();
    expect(tests.component.table).toBe(tests.mocker.getObject<Table<User>>());
  });

  test('with a generic class passed to super()', () => {
    class Tests extends MockerTestBase<Store<User>> {
      constructor() {
        super(Store);
      }
    }
    const tests = new Tests();
    expect(tests.component.table).toBe(tests.mocker.getObject<Table<User>>());
  });

  test('with a createComponent that calls the inherited one', () => {
    class Tests extends MockerTestBase<Greeter> {
      protected override createComponent(own: Mocker) {
        return Object.assign(super.createComponent(own), { touched: true });
      }
    }
    expect(new Tests().component).toHaveProperty('touched', true);
  });

  test('fails for an interface', () => {
    class Tests extends MockerTestBase<Mailer> {}
    expect(() => new Tests().component).toThrow(MockwireError);
  });
});
