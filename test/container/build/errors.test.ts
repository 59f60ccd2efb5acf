import { inject, injectable } from 'inversify';
import { Mocker } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { errorOf, failure, rejectionOf, report } from '../failure.js';
import { Checkout, Database, Orders } from '../shop.js';

describe('cycles', () => {
  @injectable()
  class Hen {
    constructor(@inject('egg') readonly egg: unknown) {}
  }
  @injectable()
  class Egg {
    constructor(readonly hen: Hen) {}
  }
  const farm = () => new Mocker().addType(Hen).addType('egg', { useClass: Egg });

  test('among real classes show the path', async () => {
    expect(failure(() => farm().createInstance(Hen))).toMatchInlineSnapshot(`
      "[CIRCULAR_DEPENDENCY] These real dependencies need each other: Hen -> Egg -> Hen
      Leave one of them a mock, by removing its addType()."
    `);
    expect(report(await rejectionOf(farm().createInstanceAsync(Hen)))).toBe(
      failure(() => farm().createInstance(Hen)),
    );
  });

  test('through factories show the path', () => {
    const mocker = new Mocker()
      .addType('a', { useFactory: (m) => m.getObject('b') })
      .addType('b', { useFactory: (m) => m.getObject('a') });
    expect(failure(() => mocker.getObject('a'))).toMatchInlineSnapshot(`
      "[CIRCULAR_DEPENDENCY] These real dependencies need each other: a -> b -> a
      Leave one of them a mock, by removing its addType()."
    `);
  });

  test('are broken by a mock', () => {
    const mocker = new Mocker().addType('egg', { useClass: Egg });
    expect((mocker.createInstance(Hen).egg as Egg).hen).toBe(mocker.getRequiredMock(Hen).instance);
  });
});

test('an error deep in the graph keeps its cause and shows the path', () => {
  const cause = new Error('no connection');
  class Offline extends Database {
    constructor() {
      super();
      throw cause;
    }
  }
  const mocker = new Mocker().addType(Orders).addType(Database, { useClass: Offline });
  const error = errorOf(() => mocker.createInstance(Checkout));
  expect(error.cause).toBe(cause);
  expect(report(error)).toMatchInlineSnapshot(`
    "[CONSTRUCTION_FAILED] The constructor of Offline threw: no connection
    Dependency path: Checkout -> Orders -> Offline"
  `);
});

test('a factory that throws keeps its cause, and is tried again', () => {
  const cause = new Error('not yet');
  const real = new Database();
  let runs = 0;
  const mocker = new Mocker().addType(Database, {
    useFactory: () => {
      if (runs++ === 0) throw cause;
      return real;
    },
  });
  const error = errorOf(() => mocker.createInstance(Orders));
  expect(error.cause).toBe(cause);
  expect(report(error)).toMatchInlineSnapshot(`
    "[CONSTRUCTION_FAILED] The factory of Database threw: not yet
    Dependency path: Orders -> Database"
  `);
  expect(mocker.createInstance(Orders).database).toBe(real);
});

describe('a constructor that chains on a result', () => {
  class Bus {
    ofType(type: string): { subscribe(listener: () => void): void } {
      throw new Error(type);
    }
  }
  @injectable()
  class Listener {
    constructor(bus: Bus) {
      bus.ofType('paid').subscribe(() => {});
    }
  }

  test('fails naming the call to set up', () => {
    const error = errorOf(() => new Mocker().createInstance(Listener));
    expect(error.cause).toBeInstanceOf(TypeError);
    expect(report(error)).toMatchInlineSnapshot(`
      "[CONSTRUCTION_FAILED] The constructor of Listener threw: Cannot read properties of undefined (reading 'subscribe')
      Dependency path: Listener
      Its last unconfigured call was Bus.ofType('paid'). If it needs a result, add setup((x) => x.ofType(...))."
    `);
  });

  test("builds with unconfiguredReturns: 'mock'", () => {
    const mocker = new Mocker({ behavior: { unconfiguredReturns: 'mock' } });
    expect(mocker.createInstance(Listener)).toBeInstanceOf(Listener);
  });

  test('a call made before the construction is not blamed', () => {
    class Broken {
      constructor() {
        throw new Error('broken');
      }
    }
    const mocker = new Mocker();
    mocker.getObject(Bus).ofType('earlier');
    expect(failure(() => mocker.createInstance(Broken))).not.toContain('ofType');
  });
});

test("a constructor can iterate a dependency's property", () => {
  @injectable()
  class Router {
    readonly routes: string[];
    constructor(@inject('config') config: { routes: string[] }) {
      this.routes = [...config.routes];
    }
  }
  expect(new Mocker().createInstance(Router).routes).toEqual([]);
});
