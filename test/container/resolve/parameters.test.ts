import 'reflect-metadata';
import { EventEmitter } from 'node:events';
import { inject, injectable, multiInject, optional } from 'inversify';
import { Mocker, parameter } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { failure } from '../failure.js';
import { Database, MAILER, Orders, Payments, type Mailer } from '../shop.js';

describe('primitives', () => {
  enum Level {
    Low,
    High,
  }
  @injectable()
  class Server {
    constructor(
      readonly host: string,
      @inject('port') readonly port: number,
      readonly secure: boolean,
      readonly level: Level,
      readonly limit: bigint,
    ) {}
  }

  test('are empty', () => {
    expect(new Mocker().createInstance(Server)).toEqual({
      host: '',
      port: 0,
      secure: false,
      level: Level.Low,
      limit: 0n,
    });
  });

  test('take what was registered', () => {
    const mocker = new Mocker()
      .addType('port', { useValue: 80 })
      .addType(parameter(Server, 0), { useValue: 'shop' });
    expect(mocker.createInstance(Server)).toMatchObject({ host: 'shop', port: 80 });
  });

  test('are an error under the strict preset', () => {
    expect(failure(() => new Mocker({ preset: 'strict' }).createInstance(Server)))
      .toMatchInlineSnapshot(`
      "[VALUE_REQUIRED] A strict mocker does not make up the string that parameter 0 of Server needs.
      Give it: mocker.addType(parameter(Server, 0), { useValue: ... })"
    `);
  });
});

describe('arrays', () => {
  @injectable()
  class Broadcast {
    constructor(@multiInject(MAILER) readonly mailers: Mailer[]) {}
  }

  test('are empty until the test supplies something', () => {
    @injectable()
    class Plain {
      constructor(readonly names: string[]) {}
    }
    expect(new Mocker().createInstance(Broadcast).mailers).toEqual([]);
    expect(new Mocker().createInstance(Plain).names).toEqual([]);
  });

  test('hold the mock of the token', () => {
    const mocker = new Mocker();
    const mock = mocker.getOrCreateMock(MAILER);
    const { mailers } = mocker.createInstance(Broadcast);
    expect(mailers).toHaveLength(1);
    expect(mailers[0]).toBe(mock.instance);
  });

  test('hold every key, registered or mocked', () => {
    const real = { send() {} };
    const mocker = new Mocker().addType(MAILER, { useValue: real, key: 'smtp' });
    const mock = mocker.getOrCreateMock(MAILER, { key: 'sms' });
    const { mailers } = mocker.createInstance(Broadcast);
    expect(mailers).toHaveLength(2);
    expect(mailers[0]).toBe(real);
    expect(mailers[1]).toBe(mock.instance);
    expect(mocker.getObject(parameter(Broadcast, 0))).toEqual(mailers);
  });

  test('take an array that was registered for an @inject token as it is', () => {
    @injectable()
    class Hosts {
      constructor(@inject('hosts') readonly hosts: string[]) {}
    }
    const hosts = ['a', 'b'];
    expect(new Mocker().addType('hosts', { useValue: hosts }).createInstance(Hosts).hosts).toBe(
      hosts,
    );
    expect(new Mocker().createInstance(Hosts).hosts).toEqual([]);
  });

  test('a rest parameter is spread from what was registered for it', () => {
    @injectable()
    class Tags {
      readonly tags: string[];
      constructor(_database: Database, ...tags: string[]) {
        this.tags = tags;
      }
    }
    expect(new Mocker().createInstance(Tags).tags).toEqual([]);
    const mocker = new Mocker().addType<unknown>(parameter(Tags, 1), { useValue: ['a', 'b'] });
    expect(mocker.createInstance(Tags).tags).toEqual(['a', 'b']);
  });

  test('a rest parameter gets what was mocked, else nothing', () => {
    @injectable()
    class Cluster {
      readonly nodes: Database[];
      constructor(...nodes: Database[]) {
        this.nodes = nodes;
      }
    }
    // What tsc emits. Vite's compiler emits no element type, which leaves parameter().
    Reflect.defineMetadata('design:paramtypes', [Database], Cluster);
    expect(new Mocker().createInstance(Cluster).nodes).toEqual([]);
    const mocker = new Mocker();
    const mock = mocker.getOrCreateMock(Database);
    expect(mocker.createInstance(Cluster).nodes[0]).toBe(mock.instance);
  });
});

test('a function is a callable mock', () => {
  type Rate = (id: number) => number;
  @injectable()
  class Prices {
    constructor(
      @inject('rate') readonly rate: Rate,
      readonly round: (n: number) => number,
      readonly floor: (n: number) => number,
    ) {}
  }
  const mocker = new Mocker();
  mocker
    .getOrCreateMock<Rate>('rate')
    .setup((f) => f(1))
    .returns(2);
  const prices = mocker.createInstance(Prices);
  mocker
    .getOrCreateMock(parameter(Prices, 1))
    .setup((f) => f(1.5))
    .returns(2);
  expect([prices.rate(1), prices.round(1.5), prices.floor(1.5)]).toEqual([2, 2, undefined]);
});

describe('optional parameters', () => {
  const fallback = new Database();
  @injectable()
  class Cache {
    constructor(
      @inject(Payments) @optional() readonly payments?: Payments,
      @inject(Database) @optional() readonly database: Database = fallback,
      @inject('ttl') @optional() readonly ttl: number = 60,
    ) {}
  }

  test('are left out, so that defaults apply, under strict too', () => {
    const cache = new Mocker({ preset: 'strict' }).createInstance(Cache);
    expect(cache.payments).toBeUndefined();
    expect(cache.database).toBe(fallback);
    expect(cache.ttl).toBe(60);
  });

  test('take what the test mocked or registered', () => {
    const mocker = new Mocker().addType('ttl', { useValue: 0 });
    const mock = mocker.getOrCreateMock(Database);
    const cache = mocker.createInstance(Cache);
    expect(cache.database).toBe(mock.instance);
    expect(cache.ttl).toBe(0);
  });

  test('are not filled because another class needed the type', () => {
    const mocker = new Mocker();
    mocker.createInstance(Orders);
    expect(mocker.createInstance(Cache).database).toBe(fallback);
  });

  test('are mocked with mockOptional', () => {
    const mocker = new Mocker({ behavior: { mockOptional: true } });
    expect(mocker.createInstance(Cache).payments).toBe(mocker.getRequiredMock(Payments).instance);
  });

  test('a default value needs no decorator', () => {
    @injectable()
    class Retry {
      constructor(
        readonly payments: Payments,
        readonly attempts: number = 3,
        readonly options = { wait: 1 },
      ) {}
    }
    expect(new Mocker().createInstance(Retry)).toMatchObject({ attempts: 3, options: { wait: 1 } });
  });
});

describe('platform values', () => {
  @injectable()
  class Platform {
    constructor(
      readonly map: Map<string, number>,
      readonly set: Set<string>,
      readonly date: Date,
      readonly url: URL,
      readonly signal: AbortSignal,
      readonly events: EventEmitter,
    ) {}
  }

  test('are real', () => {
    const mocker = new Mocker();
    const { map, set, date, url, signal, events } = mocker.createInstance(Platform);
    expect(map.set('a', 1).get('a')).toBe(1);
    expect(set.add('a').size).toBe(1);
    expect(date.getTime()).not.toBeNaN();
    expect(URL.canParse(url.href)).toBe(true);
    expect(signal.aborted).toBe(false);
    expect(events.on('a', () => {}).emit('a')).toBe(true);
    expect(mocker.getObject(EventEmitter)).toBe(events);
  });

  test('two of one kind are two values', () => {
    @injectable()
    class Index {
      constructor(
        readonly byId: Map<number, string>,
        readonly byName: Map<string, number>,
      ) {}
    }
    const index = new Mocker().createInstance(Index);
    expect(index.byId).not.toBe(index.byName);
  });

  test('are mocks with builtIns: false', () => {
    const mocker = new Mocker({ builtIns: false });
    expect(mocker.createInstance(Platform).events).toBe(
      mocker.getRequiredMock(EventEmitter).instance,
    );
  });

  test('cannot be mocked once the component holds the real one', () => {
    const mocker = new Mocker();
    mocker.createInstance(Platform);
    expect(failure(() => mocker.getOrCreateMock(EventEmitter))).toMatchInlineSnapshot(`
      "[NOT_A_MOCK] EventEmitter was served as a real value (built-in), so it has no mock.
      Ask for the mock before the component is built, or assert on the value from getObject()."
    `);
  });
});

describe('unknown types', () => {
  class Plain {
    constructor(
      readonly database: Database,
      readonly mailer: Mailer,
    ) {}
  }
  @injectable()
  class Erased {
    constructor(
      readonly database: Database,
      readonly mailer: Mailer,
    ) {}
  }

  test('a class without metadata is explained', () => {
    expect(failure(() => new Mocker().createInstance(Plain))).toMatchInlineSnapshot(`
      "[UNKNOWN_TYPE] Cannot tell what parameter 0 of Plain needs: it has no type metadata. That takes a decorator on the class or method, emitDecoratorMetadata in a tsconfig that includes the file, and an import of 'reflect-metadata' before the class.

      Do one of these:
      - Mock or register that one parameter: mocker.getOrCreateMock(parameter(Plain, 0))
      - List the tokens: mocker.createInstance(Plain, { inject: [...] })
      - Name its token with @inject(...)
      - Add the type plugin:
        // vitest.config.ts
        import mockwire from 'mockwire/vite';
        export default defineConfig({ plugins: [mockwire()] });"
    `);
  });

  test('an interface without a token is explained', () => {
    expect(failure(() => new Mocker().createInstance(Erased))).toMatchInlineSnapshot(`
      "[UNKNOWN_TYPE] Cannot tell what parameter 1 of Erased needs: its type was erased. That happens to an interface, a type alias, a union, a class that came through 'import type', and one side of a circular import.

      Do one of these:
      - Mock or register that one parameter: mocker.getOrCreateMock(parameter(Erased, 1))
      - List the tokens: mocker.createInstance(Erased, { inject: [...] })
      - Name its token with @inject(...)
      - Add the type plugin:
        // vitest.config.ts
        import mockwire from 'mockwire/vite';
        export default defineConfig({ plugins: [mockwire()] });"
    `);
  });

  test('inject lists the tokens', () => {
    const mocker = new Mocker();
    const plain = mocker.createInstance(Plain, { inject: [Database, MAILER] });
    expect(plain.database).toBe(mocker.getRequiredMock(Database).instance);
    expect(plain.mailer).toBe(mocker.getRequiredMock(MAILER).instance);
    expect(failure(() => mocker.createInstance(Plain, { inject: [Database] })))
      .toMatchInlineSnapshot(`
      "[UNKNOWN_TYPE] Cannot tell what parameter 1 of Plain needs: it has no type metadata. That takes a decorator on the class or method, emitDecoratorMetadata in a tsconfig that includes the file, and an import of 'reflect-metadata' before the class.

      Do one of these:
      - Mock or register that one parameter: mocker.getOrCreateMock(parameter(Plain, 1))
      - List the tokens: mocker.createInstance(Plain, { inject: [...] })
      - Name its token with @inject(...)
      - Add the type plugin:
        // vitest.config.ts
        import mockwire from 'mockwire/vite';
        export default defineConfig({ plugins: [mockwire()] });"
    `);
  });

  test('parameter() fills the gap', () => {
    const mocker = new Mocker();
    const mock = mocker.getOrCreateMock(parameter(Erased, 1));
    expect(mocker.createInstance(Erased).mailer).toBe(mock.instance);
  });

  test('args gives the leading arguments', () => {
    const mocker = new Mocker();
    const database = new Database();
    const mock = mocker.getOrCreateMock(parameter(Erased, 1));
    const erased = mocker.createInstance(Erased, { args: [database] });
    expect(erased.database).toBe(database);
    expect(erased.mailer).toBe(mock.instance);
    expect(mocker.tryGetMock(Database)).toBeUndefined();
  });
});
