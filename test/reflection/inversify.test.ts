import {
  Container,
  LazyServiceIdentifier,
  inject,
  injectFromBase,
  injectable,
  multiInject,
  named,
  optional,
  postConstruct,
  tagged,
  unmanaged,
} from 'inversify';
import { Mocker } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { failure } from '../container/failure.js';
import { Database, MAILER, Orders, Payments, type Mailer } from '../container/shop.js';

test('a lazy identifier is unwrapped, also from another copy of the library', () => {
  const foreign = {
    [Symbol.for('@inversifyjs/common/islazyServiceIdentifier')]: true,
    unwrap: () => MAILER,
  };
  @injectable()
  class Lazy {
    constructor(
      @inject(new LazyServiceIdentifier(() => Later)) readonly later: unknown,
      @inject(foreign as never) readonly mailer: Mailer,
    ) {}
  }
  class Later {}
  const mocker = new Mocker();
  const lazy = mocker.createInstance(Lazy);
  expect(lazy.later).toBe(mocker.getRequiredMock(Later).instance);
  expect(lazy.mailer).toBe(mocker.getRequiredMock(MAILER).instance);
});

test('@inject(undefined) points to a circular import', () => {
  @injectable()
  class Circular {
    constructor(@inject(undefined as never) readonly mailer: Mailer) {}
  }
  expect(failure(() => new Mocker().createInstance(Circular))).toMatchInlineSnapshot(`
    "[UNKNOWN_TYPE] Cannot tell what parameter 0 of Circular needs: its decorator was given undefined as the token. That is the usual result of a circular import.

    Do one of these:
    - Defer the token with LazyServiceIdentifier or forwardRef
    - Mock or register that one parameter: mocker.getOrCreateMock(parameter(Circular, 0))
    - List the tokens: mocker.createInstance(Circular, { inject: [...] })
    - Add the type plugin:
      // vitest.config.ts
      import mockwire from 'mockwire/vite';
      export default defineConfig({ plugins: [mockwire()] });"
  `);
});

test('an @unmanaged parameter comes only from args', () => {
  @injectable()
  class Table {
    constructor(
      @unmanaged() readonly name: string,
      readonly database: Database,
    ) {}
  }
  expect(new Mocker().createInstance(Table).name).toBeUndefined();
  expect(new Mocker().createInstance(Table, { args: ['orders'] }).name).toBe('orders');
});

test('parameters that differ only in several tags get their own mocks', () => {
  @injectable()
  class Regions {
    constructor(
      @inject(Database) @tagged('region', 'eu') @tagged('role', 'read') readonly a: Database,
      @inject(Database) @tagged('region', 'us') @tagged('role', 'read') readonly b: Database,
    ) {}
  }
  const regions = new Mocker().createInstance(Regions);
  expect(regions.a).not.toBe(regions.b);
});

test('two tags with one value are not one mock', () => {
  @injectable()
  class Flags {
    constructor(
      @inject(Database) @tagged('read', true) readonly a: Database,
      @inject(Database) @tagged('write', true) readonly b: Database,
    ) {}
  }
  const mocker = new Mocker();
  const flags = mocker.createInstance(Flags);
  expect(mocker.getObject(Database, { key: 'write=true' })).toBe(flags.b);
  expect(flags.a).not.toBe(flags.b);
});

describe('properties', () => {
  const fallback = new Database();
  @injectable()
  class Base {
    started = 0;
    @inject(Payments) payments!: Payments;
    @inject(Database) @optional() database: Database = fallback;
    @postConstruct() start() {
      this.started++;
    }
  }

  test('take keys, arrays and optional initialisers', () => {
    @injectable()
    class Fields extends Base {
      @inject(Orders) @named('new') fresh!: Orders;
      @inject(Orders) @named('old') archived!: Orders;
      @multiInject(MAILER) mailers!: Mailer[];
    }
    const mocker = new Mocker();
    const fields = mocker.createInstance(Fields);
    expect(fields.archived).toBe(mocker.getRequiredMock(Orders, { key: 'old' }).instance);
    expect(fields.fresh).not.toBe(fields.archived);
    expect(fields.mailers).toEqual([]);
    expect(fields.database).toBe(fallback);
  });

  test('are inherited through every level', () => {
    class Middle extends Base {}
    @injectable()
    class Leaf extends Middle {
      @inject(MAILER) mailer!: Mailer;
    }
    const mocker = new Mocker();
    const leaf = mocker.createInstance(Leaf);
    expect(leaf.payments).toBe(mocker.getRequiredMock(Payments).instance);
    expect(leaf.mailer).toBe(mocker.getRequiredMock(MAILER).instance);
  });

  test('can be redeclared with another token', () => {
    @injectable()
    class Override extends Base {
      @inject('other') override payments: Payments = undefined as never;
    }
    const mocker = new Mocker();
    expect(mocker.createInstance(Override).payments).toBe(mocker.getRequiredMock('other').instance);
  });

  test('@injectFromBase runs a hook once, as the real container does', () => {
    @injectable()
    @injectFromBase()
    class Child extends Base {}
    const container = new Container();
    container.bind(Child).toSelf();
    container.bind(Payments).toConstantValue({ charge: () => true });
    expect(container.get(Child).started).toBe(1);
    expect(new Mocker().createInstance(Child).started).toBe(1);
  });
});

describe('constructors of subclasses', () => {
  @injectable()
  class Base {
    constructor(@inject(MAILER) readonly mailer: Mailer) {}
  }

  test("without one of its own, a subclass takes the base's parameters", () => {
    @injectable()
    class Decorated extends Base {}
    const mocker = new Mocker();
    expect(mocker.createInstance(Decorated).mailer).toBe(mocker.getRequiredMock(MAILER).instance);
    expect(mocker.createInstance(class extends Base {}).mailer).toBe(mocker.getObject(MAILER));
  });

  test("with its own, it does not get the base's tokens", () => {
    @injectable()
    class Own extends Base {
      constructor(readonly database: Database) {
        super({ send() {} });
      }
    }
    const mocker = new Mocker();
    expect(mocker.createInstance(Own).database).toBe(mocker.getRequiredMock(Database).instance);
    expect(mocker.tryGetMock(MAILER)).toBeUndefined();
  });

  test("with its own and no metadata, it is not guessed from the base's", () => {
    class Undecorated extends Base {
      constructor(readonly database: Database) {
        super({ send() {} });
      }
    }
    expect(failure(() => new Mocker().createInstance(Undecorated))).toContain('Undecorated');
  });
});
