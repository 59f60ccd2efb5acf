import { inject, multiInject, named, optional, unmanaged } from 'inversify';
import { Mocker, Times, parameter, typeOf } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { errorOf, failure } from '../../container/failure.js';

interface Mailer {
  send(to: string): number;
  label: string;
}
interface Store {
  load(): number;
}
interface Settings {
  retries: number;
}

describe('a named bag of dependencies', () => {
  interface Deps {
    mailer: Mailer;
    store: Store;
    settings: Settings;
  }
  class Service {
    constructor(readonly deps: Deps) {}
  }

  test('is set up and verified through the bag or through its parts', () => {
    const mocker = new Mocker();
    const { deps } = mocker.createInstance(Service);
    const [bag, mailer] = [mocker.getOrCreateMock<Deps>(), mocker.getOrCreateMock<Mailer>()];
    bag.setup((x) => x.mailer.send('a')).returns(1);
    expect(mailer.instance.send('a')).toBe(1);
    expect(errorOf(() => bag.verifyNoOtherCalls()).code).toBe('UNVERIFIED_CALLS');
    bag.verify((x) => x.mailer.send('a'), Times.once);
    mocker.verifyInOrder(() => deps.mailer.send('a'));
    mocker.verifyInOrder(() => bag.instance.mailer.send('a'));
    bag.verify((x) => x.mailer, Times.atMost(1));
    bag.verifySet((x) => (x.mailer = mailer.instance), Times.never);
    expect(mocker.tryGetMock<Settings>()).toBeUndefined();
    expect(mocker.createInstance(Service).deps.mailer).toBe(mailer.instance);
  });

  test('takes registered parts, and keeps what the test arranged on it', () => {
    const settings = { retries: 3 };
    const mocker = new Mocker().addType<Settings>({ useValue: settings });
    const bag = mocker.getOrCreateMock<Deps>();
    const early = bag.instance.store;
    const { deps } = mocker.createInstance(Service);
    expect(deps.settings).toBe(settings);
    expect(deps.store).toBe(early);
  });
});

describe('an inline object', () => {
  class Service {
    constructor(readonly deps?: { inner: { mailer: Mailer; store: Store }; count: number }) {}
  }

  test('is left out if optional, until one of its parts is arranged', () => {
    const mocker = new Mocker();
    expect(mocker.createInstance(Service).deps).toBeUndefined();
    const other = new Mocker();
    const mailer = other.getOrCreateMock<Mailer>();
    expect(other.createInstance(Service).deps?.inner.mailer).toBe(mailer.instance);
  });
});

describe('arrays', () => {
  class Service {
    constructor(
      readonly typed: Mailer[],
      @inject('list') readonly listed: Store[],
      readonly maybe?: Settings[],
    ) {}
  }

  test('are empty or left out by default', () => {
    const mocker = new Mocker();
    expect(mocker.createInstance(Service)).toEqual({
      typed: [],
      listed: [],
      maybe: undefined,
    });
    expect(errorOf(() => mocker.addType<Mailer>({ useValue: {} as Mailer })).code).toBe(
      'ALREADY_RECEIVED',
    );
    mocker.addType('other', { useValue: 1 });
  });

  test.each<[unknown[], unknown]>([
    [[[1, 2]], [1, 2]],
    [[1], [1]],
    [[null], null],
    [[undefined], undefined],
    [
      [[1], [2]],
      [[1], [2]],
    ],
  ])('registered as %j are injected as %j', (values, expected) => {
    const mocker = new Mocker();
    mocker.getOrCreateMock<Store>();
    values.forEach((useValue, key) => mocker.addType('list', { useValue, key: `${key}` }));
    expect(mocker.createInstance(Service).listed).toEqual(expected);
  });

  test('hold mocks of the item type', () => {
    const mocker = new Mocker();
    mocker.getOrCreateMock('list');
    expect(mocker.createInstance(Service).listed[0].load()).toBe(0);
  });

  test('come whole from a known type or an extension', () => {
    const known = new Mocker().addKnownType({ matches: 'list', create: () => [1] });
    const extended = new Mocker().addExtension({
      resolve: ({ name }) => (name === 'list' ? { useValue: [2] } : undefined),
    });
    expect([known, extended].map((mocker) => mocker.createInstance(Service).listed)).toEqual([
      [1],
      [2],
    ]);
  });

  test('of a multi-injection always wrap their items', () => {
    class Many {
      constructor(@multiInject('list') @optional() readonly all?: unknown[]) {}
    }
    expect(new Mocker().createInstance(Many).all).toEqual([]);
    expect(new Mocker().addType('list', { useValue: [1] }).createInstance(Many).all).toEqual([[1]]);
  });
});

describe('a declared type behind a token', () => {
  class Keyed {
    constructor(
      @inject('mail') @named('a') readonly a: Mailer,
      @inject('mail') @named('b') readonly b: Mailer,
    ) {}
  }
  class One {
    constructor(@inject('one') readonly mailer: Mailer) {}
  }
  class Two {
    constructor(@inject('two') readonly mailer: Mailer) {}
  }

  test('is found by key, before or after construction', () => {
    const mocker = new Mocker();
    const a = mocker.getOrCreateMock<Mailer>({ key: 'a' });
    const keyed = mocker.createInstance(Keyed);
    expect(keyed.a).toBe(a.instance);
    expect(keyed.b).toBe(mocker.getOrCreateMock<Mailer>({ key: 'b' }).instance);
    expect(keyed.b).not.toBe(keyed.a);
  });

  test('cannot stand for two keys or two tokens', () => {
    const mocker = new Mocker();
    mocker.getOrCreateMock<Mailer>();
    expect(errorOf(() => mocker.createInstance(Keyed)).code).toBe('AMBIGUOUS_TOKEN');
    const real = new Mocker().addType<Mailer>({ useValue: {} as Mailer });
    real.createInstance(One);
    expect(errorOf(() => real.createInstance(Two)).code).toBe('AMBIGUOUS_TOKEN');
  });

  test('goes to the parameter that has no other token', () => {
    class Both {
      constructor(
        @inject('one') readonly byToken: Mailer,
        readonly byType: Mailer,
      ) {}
    }
    const mocker = new Mocker();
    const { instance } = mocker.getOrCreateMock<Mailer>();
    const both = mocker.createInstance(Both);
    expect([both.byToken === instance, both.byType === instance]).toEqual([false, true]);
  });

  test('gives an untyped mock its members', () => {
    const mocker = new Mocker();
    mocker.getOrCreateMock('one');
    expect(mocker.createInstance(One).mailer.send('a')).toBe(0);
  });

  test('a registration without a key serves the test for every key', () => {
    const mocker = new Mocker()
      .addType('a', { useValue: 1 })
      .addType('a', { useValue: 2, key: 'own' });
    expect(['other', 'own'].map((key) => mocker.getObject('a', { key }))).toEqual([1, 2]);
    expect(errorOf(() => mocker.getRequiredMock('a')).code).toBe('NOT_A_MOCK');
  });
});

describe('built-in values', () => {
  class Service {
    @inject('limit') limit: number = 5;
    @inject('count') count!: number;
    @inject('tags') tags: Set<string> = new Set(['own']);
    constructor(
      readonly pair: [string, number],
      readonly table: Record<string, number>,
      readonly done: Promise<void>,
      readonly now: Date,
    ) {}
  }

  test('fill parameters, and properties without a default', async () => {
    const before = Date.now();
    const service = new Mocker().createInstance(Service);
    expect([service.pair, service.table, service.limit, service.count, service.tags]).toStrictEqual(
      [['', 0], {}, 5, 0, new Set()],
    );
    await expect(service.done).resolves.toBeUndefined();
    expect(service.now.getTime()).toBeGreaterThanOrEqual(before);
    expect(new Mocker().addType('limit', { useValue: 9 }).createInstance(Service).limit).toBe(9);
  });

  test('take the defaults of a known type, or become mocks if it configures one', () => {
    const filled = new Mocker().addKnownType<Set<string>>({
      matches: 'tags',
      applyDefaults: (tags) => void tags.add('a'),
    });
    expect(filled.createInstance(Service).tags).toEqual(new Set(['a']));
    const mocked = new Mocker().addKnownType<Set<string>>({
      when: ({ parameterName }) => parameterName === 'tags',
      configureMock: (tags) => void tags.setup((x) => x.has('a')).returns(true),
    });
    expect(mocked.createInstance(Service).tags.has('a')).toBe(true);
  });

  test('are not mocked, and a strict mocker asks for them by token and path', () => {
    class Inner {
      constructor(@inject('port') readonly port: number) {}
    }
    class Outer {
      constructor(readonly inner: Inner) {}
    }
    const strict = new Mocker({ preset: 'strict' }).addType<Inner>();
    expect(failure(() => strict.createInstance(Outer))).toMatchInlineSnapshot(`
      "[VALUE_REQUIRED] A strict mocker does not make up the number that parameter 0 (port) of Inner needs.
      Dependency path: Outer -> Inner
      Give it: mocker.addType('port', { useValue: ... })"
    `);
    expect(failure(() => new Mocker().getOrCreateMock(typeOf<number>()))).toMatchInlineSnapshot(
      `"[NOT_A_MOCK] number stands for a primitive value, which cannot be mocked. Give it a value with addType()."`,
    );
  });
});

describe('a parameter of no known type', () => {
  class Vague {
    constructor(readonly thing: any) {}
  }

  test('is explained, and a known type may serve it', () => {
    expect(failure(() => new Mocker().createInstance(Vague))).toMatchInlineSnapshot(`
      "[UNKNOWN_TYPE] Cannot tell what parameter 0 (thing) of Vague needs: its type, such as any, unknown or object, says nothing about it.

      Do one of these:
      - Mock or register that one parameter: mocker.getOrCreateMock(parameter(Vague, 0))
      - List the tokens: mocker.createInstance(Vague, { inject: [...] })
      - Name its token with @inject(...)
      - Declare its type"
    `);
    const mocker = new Mocker().addKnownType({ matches: parameter(Vague, 0), create: () => ({}) });
    expect(mocker.createInstance(Vague).thing).toBe(mocker.createInstance(Vague).thing);
  });

  test('is not passed at all if optional or unmanaged', () => {
    class Counting {
      readonly count: number;
      constructor(_store: Store, @unmanaged() _own: Mailer, _thing?: any) {
        this.count = arguments.length;
      }
    }
    const mocker = new Mocker();
    expect(mocker.createInstance(Counting).count).toBe(1);
    expect(mocker.snapshot().toString()).toMatchInlineSnapshot(`
      "Mocker (provider: reflection)
      Dependencies:
        Counting[0]: Store (mock)
        Counting[1]: Mailer (omitted)
        Counting[2]: (unknown) (omitted)"
    `);
  });
});

describe('late arrangements that change nothing are accepted', () => {
  class Service {
    constructor(
      @inject('a') readonly a: Store,
      readonly list: Mailer[],
    ) {}
    run(store: Store) {
      return store.load();
    }
  }
  const known = { matches: 'a', create: () => 1 };

  test.each<[string, (mocker: Mocker) => unknown, (mocker: Mocker) => unknown]>([
    [
      'a type after its parameter',
      (m) => m.addType(parameter(Service, 0), { useValue: 1 }),
      (m) => m.addType('a', { useValue: 2 }),
    ],
    [
      'a known type after a registration',
      (m) => m.addType('a', { useValue: 1 }),
      (m) => m.addKnownType(known),
    ],
    ['a known type after a mock', (m) => m.getOrCreateMock('a'), (m) => m.addKnownType(known)],
  ])('%s', (_, before, after) => {
    const mocker = new Mocker();
    before(mocker);
    const { a } = mocker.createInstance(Service);
    after(mocker);
    expect(mocker.createInstance(Service).a).toBe(a);
  });

  test('the snapshot shows methods, idle mocks and verified calls', () => {
    const mocker = new Mocker().addType('a', { useFactory: () => 1 });
    mocker.getOrCreateMock('idle');
    mocker.callMethod(mocker.createInstance(Service), 'run');
    mocker.verify<Store>((x) => x.load());
    expect(mocker.snapshot().toString()).toMatchInlineSnapshot(`
      "Mocker (provider: reflection)
      Dependencies:
        Service[0]: a (useFactory)
        Service[1]: Mailer[] (built-in)
        Service.run[0]: Store (mock)
      Never injected:
        idle
      Calls:
        Store.load() (verified)"
    `);
  });
});
