import 'reflect-metadata';
import { createRequire } from 'node:module';
import * as v8 from 'inversify';
import * as v6 from 'inversify6';
import * as v7 from 'inversify7';
import { Mocker } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../container/failure.js';
import {
  COMMON,
  Clock,
  Database,
  fieldsOf,
  mocked,
  mockerWith,
  type Binding,
  type Mailer,
} from './compare.js';

// The CommonJS build is a second copy of the library.
const second = createRequire(import.meta.url)('inversify6') as typeof v8;

describe.each([
  { version: 6, lib: v6 as unknown as typeof v8 },
  { version: 7, lib: v7 as unknown as typeof v8 },
  { version: 8, lib: v8 },
])('Inversify $version', ({ version, lib }) => {
  const { inject, injectable, multiInject, named, optional, tagged, unmanaged } = lib;
  const { postConstruct, preDestroy } = lib;
  const inheriting = version === 6 ? () => () => {} : lib.injectFromHierarchy;

  function containerFor(cls: v8.Newable, bindings: Binding[]) {
    const container = new lib.Container();
    for (const { token, value, name, tag } of bindings) {
      const when = container.bind(token as string).toConstantValue(value);
      const old = when as unknown as v6.interfaces.BindingWhenSyntax<unknown>;
      if (name && version === 6) old.whenTargetNamed(name);
      else if (name) when.whenNamed(name);
      if (tag && version === 6) old.whenTargetTagged(...tag);
      else if (tag) when.whenTagged(...tag);
    }
    container.bind(cls).toSelf().inSingletonScope();
    return container;
  }
  const real = (cls: v8.Newable, bindings = COMMON) =>
    fieldsOf(containerFor(cls, bindings).get(cls));
  const both = (cls: v8.Newable, bindings = COMMON) => {
    const fields = mocked(cls, bindings);
    expect(fields).toEqual(real(cls, bindings));
    return fields;
  };

  test('tokens and declared classes', () => {
    const symbolic = Symbol('field');
    @injectable()
    class Service {
      @inject(Clock) clock: unknown;
      @inject('other') [symbolic]: unknown;
      constructor(
        readonly database: Database,
        @inject('mailer') readonly mailer: Mailer,
      ) {}
    }
    expect(both(Service)).toEqual({
      database: 'the database',
      mailer: 'the mailer',
      clock: 'the clock',
      [symbolic]: 'the other',
    });
  });

  test('named, tagged and multi', () => {
    @injectable()
    class Service {
      @inject('db') @named('b') b: unknown;
      @multiInject('db') @named('a') onlyA: unknown;
      constructor(
        @inject('db') @named('a') readonly a: unknown,
        @inject('db') @tagged('region', 'eu') readonly eu: unknown,
        @multiInject('mailer') readonly mailers: Mailer[],
      ) {}
    }
    const bindings: Binding[] = [
      ...COMMON,
      { token: 'db', value: 'A', name: 'a' },
      { token: 'db', value: 'B', name: 'b' },
      { token: 'db', value: 'EU', tag: ['region', 'eu'] },
    ];
    expect(both(Service, bindings)).toEqual({
      a: 'A',
      b: 'B',
      onlyA: ['A'],
      eu: 'EU',
      mailers: ['the mailer'],
    });
  });

  test('optional, bound or not', () => {
    @injectable()
    class Service {
      @inject('absent') @optional() kept: string = 'initial';
      constructor(
        @inject('absent') @optional() readonly absent: unknown,
        @multiInject('absent') @optional() readonly none: unknown[],
        @inject('mailer') @optional() readonly mailer?: Mailer,
      ) {}
    }
    expect(both(Service)).toEqual({ kept: 'initial', none: [], mailer: 'the mailer' });
  });

  test('unmanaged', () => {
    @injectable()
    class Service {
      constructor(
        readonly clock: Clock,
        @unmanaged() readonly database: Database,
      ) {}
    }
    expect(both(Service)).toEqual({ clock: 'the clock' });
  });

  test('lazy identifiers, also from a second copy', () => {
    expect(second.LazyServiceIdentifier).not.toBe(lib.LazyServiceIdentifier);
    @injectable()
    class Service {
      @inject(new lib.LazyServiceIdentifier(() => Clock)) clock: unknown;
      constructor(
        @inject(new second.LazyServiceIdentifier(() => 'mailer')) readonly mailer: Mailer,
      ) {}
    }
    expect(both(Service)).toEqual({ clock: 'the clock', mailer: 'the mailer' });
  });

  test('a lazy identifier that throws names the class', () => {
    @injectable()
    class Early {
      constructor(@inject(new lib.LazyServiceIdentifier(() => Late)) readonly late: unknown) {}
    }
    const error = errorOf(() => new Mocker().createInstance(Early));
    class Late {}
    expect(error).toMatchObject({ code: 'UNKNOWN_TYPE', cause: expect.any(ReferenceError) });
    expect(error.message).toContain('Early');
    expect(new Mocker().createInstance(Early).late).toBeInstanceOf(Late);
  });

  @injectable()
  class Base {
    log: string[] = [];
    @inject(Clock) clock: unknown;
    constructor(@inject('mailer') readonly mailer: Mailer) {}
    @postConstruct() start() {
      this.log.push(`start with ${String(this.clock)}`);
    }
    @preDestroy() stop() {
      this.log.push('stop');
    }
  }
  const whole = { mailer: 'the mailer', clock: 'the clock', log: ['start with the clock'] };

  test('hooks', async () => {
    const container = containerFor(Base, COMMON);
    const theirs = container.get(Base);
    await Promise.resolve(container.unbind(Base));
    const mocker = mockerWith(COMMON);
    const ours = mocker.createInstance(Base);
    mocker.dispose();
    expect(ours.log).toEqual(['start with the clock', 'stop']);
    expect(ours.log).toEqual(theirs.log);
  });

  test('inheritance over two levels, with a property redeclared', () => {
    @injectable()
    class Middle extends Base {}
    @injectable()
    @inheriting()
    class Leaf extends Middle {
      @inject('other') override clock: unknown = undefined;
    }
    expect(both(Leaf)).toEqual({ ...whole, clock: 'the other', log: ['start with the other'] });
  });

  test("a subclass's hook replaces the base's in 6, and joins it later", () => {
    @injectable()
    @inheriting()
    class Child extends Base {
      @postConstruct() warm() {
        this.log.push('warm');
      }
    }
    expect(both(Child).log).toEqual(version === 6 ? ['warm'] : ['start with the clock', 'warm']);
  });

  test('a plain subclass inherits, where 7 and 8 inject nothing', () => {
    @injectable()
    class Child extends Base {}
    expect(real(Child)).toEqual(version === 6 ? whole : { log: [] });
    expect(mocked(Child)).toEqual(whole);
  });

  test("a parameter that goes on to super() has the base's token", () => {
    @injectable()
    @inheriting()
    class Child extends Base {
      constructor(
        mailer: Mailer,
        readonly database: Database,
      ) {
        super(mailer);
      }
    }
    expect(both(Child)).toEqual({ ...whole, database: 'the database' });
  });

  test("a parameter for something else does not get the base's token, as it does in 6", () => {
    @injectable()
    class Child extends Base {
      constructor(readonly database: Database) {
        super({ send() {} });
      }
    }
    expect(real(Child)).toMatchObject({ database: version === 6 ? 'the mailer' : 'the database' });
    expect(mocked(Child)).toMatchObject({ database: 'the database' });

    @injectable()
    class Erased extends Base {
      constructor(readonly audit: Mailer) {
        super({ send() {} });
      }
    }
    expect(errorOf(() => mocked(Erased)).code).toBe('UNKNOWN_TYPE');
  });

  test("one decorated parameter hides the base's tokens", () => {
    @injectable()
    class Store {
      constructor(@inject('other') readonly database: Database) {}
    }
    @injectable()
    class Child extends Store {
      constructor(
        database: Database,
        @inject('mailer') readonly mailer: Mailer,
      ) {
        super(database);
      }
    }
    expect(both(Child)).toEqual({ database: 'the database', mailer: 'the mailer' });
  });

  test('an undecorated subclass that passes its parameter on, also compiled to ES5', () => {
    class Child extends Base {
      constructor(mailer: Mailer) {
        super(mailer);
      }
    }
    expect(mocked(Child)).toEqual(whole);

    function _super(this: { mailer: unknown }, mailer: unknown) {
      this.mailer = mailer;
    }
    inject('mailer')(_super, undefined, 0);
    function Old(this: { mailer: unknown }, mailer: unknown) {
      _super.call(this, mailer);
    }
    Object.setPrototypeOf(Old, _super);
    expect(mocked(Old)).toEqual({ mailer: 'the mailer' });
  });
});

test("Inversify 6's @targetName is not a key", () => {
  @v6.injectable()
  class Service {
    constructor(
      @v6.inject('mailer') @v6.targetName('a') readonly a: Mailer,
      @v6.inject('mailer') @v6.targetName('b') readonly b: Mailer,
    ) {}
  }
  const { a, b } = new Mocker().createInstance(Service);
  expect(a).toBeDefined();
  expect(a).toBe(b);
});
