import { inject, multiInject } from 'inversify';
import { Mocker, Times, parameter, token, typeOf, verifyConstructorGuards } from 'mockwire';
import { describe, expect, test } from 'vitest';

interface Mailer {
  send(to: string): Promise<boolean>;
}
interface Store<T> {
  load(id: number): T | undefined;
}
interface User {
  name: string;
}
interface Order {
  total: number;
}
class Database {
  query(): number {
    return 1;
  }
}

const code = (code: string) => expect.objectContaining({ code });

describe('one type taken twice', () => {
  class Reports {
    constructor(
      readonly primary: Store<User>,
      readonly replica: Store<User>,
      readonly orders: Store<Order>,
    ) {}
  }

  test('is keyed by parameter name', () => {
    const mocker = new Mocker();
    const replica = mocker.getOrCreateMock<Store<User>>({ key: 'replica' });
    const reports = mocker.createInstance(Reports);

    expect(reports.replica).toBe(replica.instance);
    expect(reports.primary).toBe(mocker.getObject(parameter(Reports, 'primary')));
    expect(reports.primary).not.toBe(reports.replica);
    expect(reports.orders).toBe(mocker.getObject<Store<Order>>());
    expect(() => mocker.getOrCreateMock<Store<User>>()).toThrow(/'replica'\n {2}'primary'/);
  });

  test('an unknown parameter name lists the real ones', () => {
    expect(() => parameter(Reports, 'backup')).toThrow(
      "Reports has no constructor parameter 'backup'. It takes: primary, replica, orders.",
    );
  });
});

describe('kinds of parameter', () => {
  type Mode = 'fast' | 'slow';
  class Service {
    readonly extra: Mailer[];
    constructor(
      readonly client: Promise<Database>,
      readonly mailers: Mailer[],
      readonly now: () => Date,
      readonly mode: Mode,
      readonly cache: Map<string, number>,
      readonly headers: Record<string, string>,
      readonly audit?: Store<Order>,
      readonly retries = 3,
      ...extra: Mailer[]
    ) {
      this.extra = extra;
    }
  }

  test('with no set-up', async () => {
    const mocker = new Mocker();
    const service = mocker.createInstance(Service);

    expect(await service.client).toBe(mocker.getRequiredMock(Database).instance);
    expect(await service.client).toBeInstanceOf(Database);
    expect(service).toMatchObject({
      mailers: [],
      mode: 'fast',
      audit: undefined,
      retries: 3,
      extra: [],
    });
    expect(service.cache).toEqual(new Map());
    expect(service.headers).toEqual({});
    service.now();
    mocker.verify<() => Date>((now) => now(), Times.once);
  });

  test('with what the test gave', () => {
    const mocker = new Mocker();
    const cache = new Map([['a', 1]]);
    const mailer = mocker.getOrCreateMock<Mailer>().instance;
    const audit = mocker.getOrCreateMock<Store<Order>>().instance;
    mocker.addType<Mode>({ useValue: 'slow' }).addType(Map, { useValue: cache });
    const service = mocker.createInstance(Service);

    expect(service).toMatchObject({ mailers: [mailer], mode: 'slow', audit, extra: [mailer] });
    expect(service.cache).toBe(cache);
  });

  test('a whole array can be registered by its type', () => {
    class Fanout {
      constructor(readonly mailers: Mailer[]) {}
    }
    const mailers: Mailer[] = [];

    const mocker = new Mocker().addType<Mailer[]>({ useValue: mailers });

    expect(mocker.createInstance(Fanout).mailers).toBe(mailers);
  });

  test('a parameter of type unknown is an error', () => {
    class Loose {
      constructor(readonly thing: unknown) {}
    }

    expect(() => new Mocker().createInstance(Loose)).toThrow(
      'Cannot tell what parameter 0 (thing) of Loose needs: its type, such as any',
    );
  });
});

describe('an object of dependencies', () => {
  interface Deps {
    mailer: Mailer;
    users: Store<User>;
  }
  class Inline {
    constructor(readonly deps: { mailer: Mailer; users: Store<User>; audit?: Store<Order> }) {}
  }
  class Destructured {
    readonly deps: Deps;
    constructor({ mailer, users }: Deps) {
      this.deps = { mailer, users };
    }
  }
  class Named {
    constructor(readonly deps: Deps) {}
  }

  test.each([
    ['inline', (mocker: Mocker) => mocker.createInstance(Inline).deps],
    ['destructured', (mocker: Mocker) => mocker.createInstance(Destructured).deps],
    ['named', (mocker: Mocker) => mocker.createInstance(Named).deps],
  ])('is filled member by member: %s', async (_, build) => {
    const mocker = new Mocker();
    mocker
      .getOrCreateMock<Mailer>()
      .setup((x) => x.send('a'))
      .resolves(true);
    const deps = build(mocker);

    expect(Object.keys(deps)).toEqual(['mailer', 'users']);
    expect(await deps.mailer.send('a')).toBe(true);
    deps.users.load(1);
    mocker.verify<Store<User>>((x) => x.load(1), Times.once);
    expect(() => mocker.verifyNoOtherCalls()).toThrow("Mailer.send('a')");
  });

  test.each(['before', 'after'])('a named one is also one mock, asked for %s the build', (when) => {
    const mocker = new Mocker();
    const early = when === 'after' ? mocker.createInstance(Named) : undefined;
    const deps = mocker.getOrCreateMock<Deps>();
    deps.setup((x) => x.users.load(1)).returns({ name: 'a' });
    const named = early ?? mocker.createInstance(Named);

    expect(named.deps.users.load(1)).toEqual({ name: 'a' });
    expect(() => deps.verifyNoOtherCalls()).toThrow(code('UNVERIFIED_CALLS'));
    expect(() => deps.verify((x) => x.users.load(1), Times.never)).toThrow(
      code('VERIFICATION_FAILED'),
    );
    deps.verify((x) => x.users.load(1), Times.once);
    deps.verifyNoOtherCalls();
  });

  test('an optional one is left out until the test mocks a member', () => {
    class Optional {
      constructor(readonly deps?: { mailer?: Mailer }) {}
    }
    const mocker = new Mocker();
    expect(mocker.createInstance(Optional).deps).toBeUndefined();

    const mailer = mocker.getOrCreateMock<Mailer>();
    expect(mocker.createInstance(Optional).deps).toEqual({ mailer: mailer.instance });
  });
});

describe('decorated classes', () => {
  const MAILER = token<Mailer>('MAILER');
  const BACKUP = token<Mailer>('BACKUP');
  class One {
    @inject('USERS') private readonly store!: Store<User>;
    constructor(
      @inject(MAILER) readonly mailer: Mailer,
      readonly database: Database,
    ) {}
    get users() {
      return this.store;
    }
  }
  class Two {
    constructor(
      @inject(MAILER) readonly mailer: Mailer,
      @inject(BACKUP) readonly backup: Mailer,
    ) {}
  }

  test.each(['before', 'after'])(
    'a token is reached by its declared type, %s the build',
    async (when) => {
      const mocker = new Mocker();
      const early = when === 'after' ? mocker.createInstance(One) : undefined;
      const mailer = mocker.getOrCreateMock<Mailer>();
      const users = mocker.getOrCreateMock<Store<User>>();
      const database = mocker.getOrCreateMock<Database>();
      const one = early ?? mocker.createInstance(One);

      expect([one.mailer, one.users, one.database]).toEqual([
        mailer.instance,
        users.instance,
        database.instance,
      ]);
      expect(mocker.getOrCreateMock(MAILER)).toBe(mailer);
      expect(mocker.getOrCreateMock(Database)).toBe(database);
      expect(mocker.getOrCreateMock(typeOf<Database>())).toBe(database);
      await expect(one.mailer.send('a')).resolves.toBe(false);
    },
  );

  test('but not when two tokens have that type, in either order', () => {
    const first = new Mocker();
    first.getOrCreateMock<Mailer>();
    expect(() => first.createInstance(Two)).toThrow(code('AMBIGUOUS_TOKEN'));

    const second = new Mocker();
    second.createInstance(Two);
    expect(() => second.getOrCreateMock<Mailer>()).toThrow(code('AMBIGUOUS_TOKEN'));
  });

  test('a mock that was asked for by its token learns its members at the build', async () => {
    const mocker = new Mocker();
    const mailer = mocker.getOrCreateMock(MAILER);
    mocker.createInstance(One);

    await expect(mailer.instance.send('a')).resolves.toBe(false);
  });

  test('one token declared with two types has the members of both', () => {
    class Both {
      constructor(
        @inject('IO') readonly mailer: Mailer,
        @inject('IO') readonly users: Store<User>,
      ) {}
    }
    const both = new Mocker().createInstance(Both);

    expect(both.users).toBe(both.mailer);
    expect([typeof both.mailer.send, typeof both.users.load]).toEqual(['function', 'function']);
  });

  test('a multi parameter takes the mocks of its item type', () => {
    class Many {
      constructor(@multiInject(MAILER) readonly mailers: Mailer[]) {}
    }
    const mocker = new Mocker();
    const mailer = mocker.getOrCreateMock<Mailer>();

    expect(mocker.createInstance(Many).mailers).toEqual([mailer.instance]);
  });
});

describe('a generic class', () => {
  class Cache<T> {
    get(): T[] {
      return [];
    }
  }

  test('is reached without its type arguments while it is the only one', () => {
    class Single {
      constructor(readonly users: Cache<User>) {}
    }
    const mocker = new Mocker();
    const cache = mocker.getOrCreateMock(Cache);

    expect(mocker.createInstance(Single).users).toBe(cache.instance);
    expect(mocker.getOrCreateMock<Cache<User>>()).toBe(cache);
  });

  test('is ambiguous with two, though a registration serves both', () => {
    class Double {
      constructor(
        readonly users: Cache<User>,
        readonly orders: Cache<Order>,
      ) {}
    }
    const mocker = new Mocker();
    mocker.createInstance(Double);
    expect(() => mocker.getOrCreateMock(Cache)).toThrow(code('AMBIGUOUS_TOKEN'));

    const real = new Mocker().addType(Cache).createInstance(Double);
    expect(real.users).toStrictEqual(new Cache());
    expect(real.orders).toBe(real.users);
  });
});

test('registering a type after the component received it is refused', () => {
  class Service {
    constructor(readonly mailer: Mailer) {}
  }
  const mocker = new Mocker();
  mocker.createInstance(Service);

  expect(() => mocker.addType<Mailer>({ useValue: { send: () => Promise.resolve(true) } })).toThrow(
    code('ALREADY_RECEIVED'),
  );
});

test("a mixin's class goes by the constructor of its base", () => {
  class Base {
    constructor(readonly mailer: Mailer) {}
  }
  const stamped = <B extends new (...args: any[]) => object>(base: B) =>
    class extends base {
      stamp = 1;
    };
  const mocker = new Mocker();

  expect(mocker.createInstance(stamped(Base)).mailer).toBe(mocker.getObject<Mailer>());
});

test('constructor guards are checked for a generic class', () => {
  class Repository<T> {
    constructor(readonly store: Store<T>) {}
  }

  expect(() => verifyConstructorGuards<Repository<User>>(new Mocker())).toThrow(
    'parameter 0 (store) of Repository (Store<User>) accepted null and undefined',
  );
});
