import { inject, named, optional } from 'inversify';
import { Arg, Mocker, Times, parameter, typeOf } from 'mockwire';
import { vitestProvider } from 'mockwire/vitest';
import { expect, test } from 'vitest';
import { errorOf, failure } from '../../container/failure.js';

interface Mailer {
  send(to: string): number;
}
interface Store {
  load(): number;
}
type Listener = (event: string) => number;

test('a named function or service is mocked where it is returned, and a nameless one is not', () => {
  interface Source {
    listener(): Listener;
    either(): { a: number } | { b: string };
    nested(): { inner: { maybe: Mailer | undefined; raw: unknown } };
    raw(): unknown;
  }
  const source = new Mocker().getOrCreateMock<Source>().instance;
  expect(source.listener()('a')).toBe(0);
  expect([{ a: 0 }, { b: '' }]).toContainEqual(source.either());
  expect(source.nested()).toStrictEqual({ inner: { maybe: undefined, raw: undefined } });
  expect(source.raw()).toBeUndefined();
});

test('a function mock has call and apply, and a property that holds one can be replaced', () => {
  const mocker = new Mocker();
  const listener = mocker.getOrCreateMock<Listener>();
  listener.instance.call(undefined, 'a');
  listener.verify((x) => x('a'), Times.once);

  const holder = mocker.getOrCreateMock<{ readonly on: Listener }>();
  mocker.getObject<{ readonly on: Listener }>();
  mocker.verifyAnyArgs(holder, 'on', Times.never);
  holder.setup((x) => x.on).returns(() => 7);
  expect(holder.instance.on('a')).toBe(7);
});

test('a partial mock records abstract methods, and real ones under reserved names', () => {
  abstract class Job {
    abstract step(): number;
    run() {
      return this.step() + 1;
    }
    toString() {
      return 'job';
    }
  }
  const mocker = new Mocker();
  const mock = mocker.createPartialMock<Job>();
  expect([mock.instance.run(), mock.instance.toString()]).toEqual([1, 'job']);
  mock.verify((x) => x.step(), Times.once);
  mock.verify((x) => x.toString(), Times.once);
  expect(failure(() => mocker.verifyNoOtherCalls(mock.instance as never))).toContain(
    'got the instance of Job',
  );
});

test('an optional promise or object is present once its parameter, item or type is arranged', () => {
  class Service {
    constructor(
      readonly list?: { mailers: Mailer[] },
      readonly behind?: Promise<Store>,
    ) {}
  }
  const mocker = new Mocker();
  const mailer = mocker.getOrCreateMock<Mailer>();
  const service = mocker.createInstance(Service);
  expect(service.list?.mailers).toEqual([mailer.instance]);
  expect(service.behind).toBeUndefined();
});

test('a rest parameter takes each registered item, and is read whole by parameter()', () => {
  class Service {
    readonly stores: Store[];
    constructor(
      readonly mailer: Mailer,
      ...stores: Store[]
    ) {
      this.stores = stores;
    }
  }
  const mocker = new Mocker();
  const stores = ['a', 'b'].map((key) => mocker.getOrCreateMock<Store>({ key }).instance);
  const service = mocker.createInstance(Service);
  expect(service.stores).toEqual(stores);
  expect(mocker.getObject(parameter(Service, 1))).toEqual(stores);
  expect(mocker.getObject(parameter(Service, 0))).toBe(service.mailer);
});

test('a mock asked for without a key is named by the one key that takes it, and never by two', () => {
  class One {
    constructor(
      @inject('mail') @named('a') readonly a: Mailer,
      @inject('other') readonly other: Store,
    ) {}
  }
  class Two {
    constructor(
      @inject('mail') @named('a') readonly a: Mailer,
      @inject('mail') @named('b') readonly b: Mailer,
    ) {}
  }
  const mocker = new Mocker();
  mocker.getOrCreateMock('mail');
  expect(String(mocker.createInstance(One).a as unknown)).toBe("[mock mail['a']]");
  const other = new Mocker();
  other.getOrCreateMock('mail');
  expect(errorOf(() => other.createInstance(Two)).code).toBe('AMBIGUOUS_TOKEN');
  expect(other.getOrCreateMock('mail').calls).toEqual([]);
  expect(
    other
      .snapshot()
      .toJSON()
      .mocks.map(({ name, injected }) => [name, injected]),
  ).toEqual([['mail', false]]);
});

test('a key by declared type must fit one token only', () => {
  class Rivals {
    constructor(
      @inject('one') @named('a') readonly one: Mailer,
      @inject('two') @named('a') readonly two: Mailer,
    ) {}
  }
  const mocker = new Mocker();
  mocker.getOrCreateMock<Mailer>({ key: 'a' });
  expect(failure(() => mocker.createInstance(Rivals))).toContain("one['a']\n  two['a']");
});

test('a declared type gives its members to a mock that was made without them', () => {
  class Real {
    count(): number {
      return 1;
    }
  }
  const mocker = new Mocker();
  const { instance } = mocker.getOrCreateMock(Real as never as typeof Object);
  expect(mocker.getOrCreateMock(typeOf<Real>()).instance).toBe(instance);
  expect((instance as unknown as Real).count()).toBe(0);
});

test('an optional dependency whose token is undefined is reported, not left out', () => {
  class Broken {
    constructor(@inject(undefined as never) @optional() readonly thing?: any) {}
  }
  expect(failure(() => new Mocker().createInstance(Broken))).toContain('circular import');
});

test('a bag gives way to a registered part, and keeps optional parts out', () => {
  interface Deps {
    mailer: Mailer;
    store?: Store;
  }
  class Service {
    constructor(readonly deps: Deps) {}
  }
  const mocker = new Mocker();
  const { deps } = mocker.createInstance(Service);
  expect(Object.keys(deps)).toEqual(['mailer']);
  const bag = mocker.getOrCreateMock<Deps>();
  const other = { send: () => 9 };
  bag.setup((x) => x.mailer).returns(other);
  expect(mocker.createInstance(Service).deps.mailer).toBe(other);
});

test('a write to a part of a bag is a write to the bag', () => {
  interface Deps {
    mailer: Mailer;
  }
  class Service {
    constructor(readonly deps: Deps) {}
  }
  const mocker = new Mocker();
  const { deps } = mocker.createInstance(Service);
  const bag = mocker.getOrCreateMock<Deps>();
  deps.mailer = { send: () => 9 };
  bag.verifySet((x) => (x.mailer = Arg.any()), Times.once);
});

test('a mocker tells its provider, and a nameless standalone mock has a name', () => {
  const mocker = new Mocker({ provider: vitestProvider });
  expect(mocker.provider).toBe(vitestProvider);
  expect(String((mocker as any).createStandaloneMock().instance)).toBe('[mock mock]');
});

test('the snapshot names properties, and a request names them as parameters', () => {
  class Service {
    @inject('mail') mailer!: Mailer;
  }
  const mocker = new Mocker().addKnownType({
    when: ({ parameterName }) => parameterName === 'mailer',
    create: () => 1,
  });
  expect(mocker.createInstance(Service).mailer).toBe(1);
  expect(mocker.snapshot().toString()).toContain('Service.mailer: mail (known type)');
});
