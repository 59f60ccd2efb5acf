import 'reflect-metadata';
import { createRequire } from 'node:module';
import { Mocker, parameter, type Class } from 'mockwire';
import {
  autoInjectable,
  container,
  delay,
  inject,
  injectAll,
  injectAllWithTransform,
  injectWithTransform,
  injectable,
  singleton,
} from 'tsyringe';
import { expect, test } from 'vitest';
import { errorOf } from '../container/failure.js';
import { COMMON, Clock, Database, fieldsOf, mocked, mockerWith, type Mailer } from './compare.js';

function containerWithValues() {
  const child = container.createChildContainer();
  for (const { token, value } of COMMON) child.register(token as string, { useValue: value });
  return child;
}
const real = (cls: Class) => fieldsOf(containerWithValues().resolve(cls as new () => object));
function both(cls: Class) {
  const fields = mocked(cls);
  expect(fields).toEqual(real(cls));
  return fields;
}

@injectable()
class Base {
  constructor(
    @inject('mailer') readonly mailer: Mailer,
    readonly database: Database,
  ) {}
}
const whole = { mailer: 'the mailer', database: 'the database' };

test('tokens and declared classes, though the emitted types are overwritten', () => {
  expect(Reflect.getOwnMetadata('design:paramtypes', Base)[0]).toMatchObject({ token: 'mailer' });
  expect(both(Base)).toEqual(whole);
  const mocker = new Mocker();
  expect(mocker.createInstance(Base).mailer).toBe(mocker.getRequiredMock('mailer').instance);
});

test('@injectAll and isOptional', () => {
  @singleton()
  class Service {
    constructor(
      @injectAll('mailer') readonly mailers: Mailer[],
      @injectAll('absent', { isOptional: true }) readonly none: Mailer[],
      @inject('absent', { isOptional: true }) readonly absent?: Mailer,
      @inject('other', { isOptional: true }) readonly other?: Mailer,
    ) {}
  }
  expect(both(Service)).toEqual({ mailers: ['the mailer'], none: [], other: 'the other' });
});

test('delay(), also from a second copy', () => {
  const load = createRequire(import.meta.url);
  delete load.cache[load.resolve('tsyringe/dist/cjs/lazy-helpers.js')];
  const second = load('tsyringe/dist/cjs/lazy-helpers.js') as { delay: typeof delay };
  expect(second.delay).not.toBe(delay);
  @injectable()
  class Early {
    constructor(
      @inject(delay(() => Later)) readonly own: unknown,
      @inject(second.delay(() => Later)) readonly foreign: unknown,
    ) {}
  }
  @injectable()
  class OneCopy {
    constructor(@inject(delay(() => Later)) readonly own: unknown) {}
  }
  class Later {}
  expect(container.resolve(OneCopy).own).toBeInstanceOf(Later);
  const mocker = new Mocker();
  const early = mocker.createInstance(Early);
  expect(early.own).toBe(mocker.getRequiredMock(Later).instance);
  expect(early.foreign).toBe(early.own);
});

test("a transform runs on the token's value, unless the test gives its result", () => {
  class Describe {
    transform(value: unknown, suffix: string) {
      return `${String(value)}${suffix}`;
    }
  }
  @injectable()
  class Service {
    constructor(
      @injectWithTransform('mailer', Describe, '!') readonly one: string,
      @injectAllWithTransform('mailer', Describe, '?') readonly all: string,
    ) {}
  }
  expect(both(Service)).toEqual({ one: 'the mailer!', all: 'the mailer?' });

  const mocker = mockerWith(COMMON);
  mocker.getOrCreateMock(Describe).setupAnyArgs('transform').returns('set up');
  const own = mocker.getOrCreateMock(parameter(Service, 1));
  expect(fieldsOf(mocker.createInstance(Service))).toEqual({ one: 'set up', all: own.instance });

  const given = new Mocker()
    .addType(parameter(Service, 0), { useValue: 'the mailer!' })
    .addType(parameter(Service, 1), { useValue: 'the mailer?' });
  expect(fieldsOf(given.createInstance(Service))).toEqual(real(Service));
});

test('a subclass inherits, also where tsyringe passes undefined', () => {
  @injectable()
  class Decorated extends Base {}
  class Plain extends Base {}
  expect(both(Decorated)).toEqual(whole);
  expect(real(Plain)).toEqual({});
  expect(mocked(Plain)).toEqual(whole);
});

test("a subclass's own constructor has its own tokens", () => {
  @injectable()
  class Child extends Base {
    constructor(
      readonly clock: Clock,
      @inject('other') mailer: Mailer,
      database: Database,
    ) {
      super(mailer, database);
    }
  }
  expect(both(Child)).toEqual({ ...whole, clock: 'the clock', mailer: 'the other' });
});

test('@autoInjectable gets mocks, not what the global container holds', () => {
  @autoInjectable()
  class Service {
    constructor(
      @inject('mailer') readonly mailer?: Mailer,
      readonly database?: Database,
    ) {}
  }
  expect(mocked(Service)).toEqual(whole);
});

test('an undefined token and an erased type are errors', () => {
  @injectable()
  class Circular {
    constructor(@inject(undefined as never) readonly mailer: Mailer) {}
  }
  @injectable()
  class Erased {
    constructor(readonly mailer: Mailer) {}
  }
  expect(errorOf(() => mocked(Circular)).message).toContain('circular import');
  expect(errorOf(() => mocked(Erased)).message).toContain('erased');
});

test('dispose() is called, as by the container', async () => {
  @injectable()
  class Pool {
    closed = 0;
    dispose() {
      this.closed++;
    }
  }
  const child = containerWithValues();
  const mocker = new Mocker();
  const pools = [child.resolve(Pool), mocker.createInstance(Pool)];
  await child.dispose();
  mocker.dispose();
  expect(pools.map(({ closed }) => closed)).toEqual([1, 1]);
});
