import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Mocker, addReader, type Class } from 'mockwire';
import { Container, Inject, InjectMany, Service, Token } from 'typedi';
import { expect, test, vi } from 'vitest';
import { errorOf } from '../container/failure.js';
import { COMMON, Clock, Database, fieldsOf, mocked, mockerWith, type Mailer } from './compare.js';

for (const { token, value } of COMMON) Container.set(token as string, value);

const real = (cls: Class) => fieldsOf(Container.get(cls as new () => object));
function both(cls: Class) {
  const fields = mocked(cls);
  expect(fields).toEqual(real(cls));
  return fields;
}

@Service()
class Base {
  @Inject() clock!: Clock;
  @Inject('other') other!: Mailer;
  constructor(
    @Inject('mailer') readonly mailer: Mailer,
    readonly database: Database,
  ) {}
}
const whole = {
  clock: 'the clock',
  other: 'the other',
  mailer: 'the mailer',
  database: 'the database',
};

test('properties and parameters, by type and by name', () => {
  expect(both(Base)).toEqual(whole);
  const mocker = new Mocker();
  const base = mocker.createInstance(Base);
  expect(base.clock).toBe(mocker.getRequiredMock(Clock).instance);
  expect(base.mailer).toBe(mocker.getRequiredMock('mailer').instance);
});

test('a named string gets what the test registered', () => {
  @Service()
  class Client {
    @Inject('url') fallback!: string;
    constructor(@Inject('url') readonly url: string) {}
  }
  Container.set('url', 'the url');
  expect(mocked(Client, [{ token: 'url', value: 'the url' }])).toEqual(real(Client));
  expect(real(Client)).toEqual({ url: 'the url', fallback: 'the url' });

  const mocker = new Mocker();
  mocker.createInstance(Client);
  expect(mocker.snapshot().toString()).toContain('Client[0]: url (built-in)');
  const strict = new Mocker({ preset: 'strict' });
  expect(errorOf(() => strict.createInstance(Client)).message).toContain("addType('url'");
});

test('a lazy class wins over the declared type', () => {
  @Service()
  class Lazy {
    @Inject(() => Clock) property!: Database;
    constructor(@Inject(() => Database) readonly parameter: Clock) {}
  }
  expect(both(Lazy)).toEqual({ property: 'the clock', parameter: 'the database' });
});

test('a lazy class that is missing is reported', () => {
  class Broken {
    @Inject(() => undefined as never) property!: Database;
  }
  expect(errorOf(() => mocked(Broken))).toMatchObject({
    code: 'UNKNOWN_TYPE',
    message: expect.stringContaining('Broken.property'),
  });
});

test('a Token is one dependency wherever it is used, and apart from its namesake', () => {
  const [first, second] = [new Token<Mailer>('mailer'), new Token<Mailer>('mailer')];
  @Service()
  class Tokens {
    @Inject(first) again!: Mailer;
    @Inject(second) namesake!: Mailer;
    constructor(@Inject(first) readonly mailer: Mailer) {}
  }
  Container.set(first, {}).set(second, {});
  for (const { mailer, again, namesake } of [real(Tokens), mocked(Tokens)]) {
    expect(mailer).toBeDefined();
    expect(again).toBe(mailer);
    expect(namesake).not.toBe(mailer);
  }
});

test('the test names a Token as the class does', () => {
  const [MAILER, URL] = [new Token<Mailer>('mailer'), new Token<string>('url')];
  class Named {
    @Inject(URL) url!: string;
    constructor(@Inject(MAILER) readonly mailer: Mailer) {}
  }
  const mocker = new Mocker().addType(URL, { useValue: 'the url' });
  const named = mocker.createInstance(Named);
  expect(named.url).toBe('the url');
  expect(named.mailer).toBe(mocker.getRequiredMock<Mailer>(MAILER).instance);
  expect(() => mocker.getRequiredMock(new Token('mailer'))).toThrow(/mailer/);
});

test('@InjectMany', () => {
  @Service()
  class Many {
    @InjectMany('plugin') plugins!: string[];
    constructor(@InjectMany('absent') readonly none: string[]) {}
  }
  Container.set({ id: 'plugin', value: 'one', multiple: true });
  expect(mocked(Many, [{ token: 'plugin', value: 'one' }])).toEqual(real(Many));
  expect(real(Many)).toEqual({ plugins: ['one'], none: [] });
});

test('a subclass inherits, and may give a property another token', () => {
  @Service()
  class Plain extends Base {}
  @Service()
  class Passing extends Base {
    @Inject('mailer') override other: Mailer = undefined!;
    constructor(
      mailer: Mailer,
      database: Database,
      @Inject('other') readonly extra: Mailer,
    ) {
      super(mailer, database);
    }
  }
  expect(both(Plain)).toEqual(whole);
  expect(both(Passing)).toEqual({ ...whole, other: 'the mailer', extra: 'the other' });
});

test("a subclass's own token holds, where TypeDI takes the base's", () => {
  @Service()
  class Own extends Base {
    constructor(@Inject('other') mailer: Mailer, database: Database) {
      super(mailer, database);
    }
  }
  expect(real(Own).mailer).toBe('the mailer');
  expect(mocked(Own).mailer).toBe('the other');
});

test('decorators on methods and static members inject nothing', () => {
  @Service()
  class Elsewhere {
    @Inject('other') static shared: Mailer;
    constructor(readonly clock: Clock) {}
    run(@Inject('other') _mailer: Mailer) {}
  }
  expect(both(Elsewhere)).toEqual({ clock: 'the clock' });
});

test("a custom decorator's member goes by its type, and its handler never runs", () => {
  const value = vi.fn<() => unknown>();
  const Custom = (object: object, propertyName: string) =>
    void Container.registerHandler({ object: object as never, propertyName, value });
  class Logged {
    @Custom clock!: Clock;
  }
  class Erased {
    @Custom mailer!: Mailer;
  }
  expect(mocked(Logged)).toEqual({ clock: 'the clock' });
  expect(errorOf(() => mocked(Erased)).code).toBe('UNKNOWN_TYPE');
  expect(value).not.toHaveBeenCalled();
});

test('addReader() takes the Container of a bundled copy', () => {
  const path = createRequire(import.meta.url).resolve('typedi/bundles/typedi.umd.min.js');
  const bundled = {} as typeof import('typedi');
  // oxlint-disable-next-line no-implied-eval -- The copy must stay out of every module cache.
  new Function('exports', 'module', readFileSync(path, 'utf8'))(bundled, {});
  class Bundled {
    @(bundled.Inject('mailer') as PropertyDecorator) mailer!: Mailer;
  }
  using _ = addReader(bundled.Container);
  expect(mockerWith(COMMON).createInstance(Bundled).mailer).toBe('the mailer');
});
