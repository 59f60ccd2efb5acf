import { inject, injectable, postConstruct } from 'inversify';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { failure, rejectionOf, report } from '../failure.js';
import { Checkout, Database, Orders, Payments } from '../shop.js';

@injectable()
class Warm {
  readonly steps: string[] = [];
  @inject(Payments) payments!: Payments;
  constructor(database: Database) {
    this.steps.push(
      `constructor ${database instanceof Database} ${this.payments instanceof Payments}`,
    );
  }
  @postConstruct() start() {
    this.steps.push(`start ${this.payments instanceof Payments}`);
  }
}

@injectable()
class Slow {
  ready = false;
  @postConstruct() async start() {
    await new Promise((resolve) => setTimeout(resolve));
    this.ready = true;
  }
}

test('parameters come first, then properties, then hooks', () => {
  expect(new Mocker().createInstance(Warm).steps).toEqual(['constructor true false', 'start true']);
});

test('lifecycle: false skips hooks but fills properties', () => {
  const warm = new Mocker().createInstance(Warm, { lifecycle: false });
  expect(warm.steps).toHaveLength(1);
  expect(warm.payments).toBeInstanceOf(Payments);
});

test('an async hook needs createInstanceAsync', async () => {
  expect((await new Mocker().createInstanceAsync(Slow)).ready).toBe(true);
  expect(failure(() => new Mocker().createInstance(Slow))).toMatchInlineSnapshot(`
    "[ASYNC_REQUIRED] The hook Slow.start() is async, so its result cannot be used yet.
    Use await mocker.createInstanceAsync() or getObjectAsync()."
  `);
});

test("a real dependency's async hook ends before its consumer is built", async () => {
  @injectable()
  class Consumer {
    readonly sawReady: boolean;
    constructor(slow: Slow) {
      this.sawReady = slow.ready;
    }
  }
  expect((await new Mocker().addType(Slow).createInstanceAsync(Consumer)).sawReady).toBe(true);
});

test('an async factory is awaited and runs once, also for concurrent builds', async () => {
  let runs = 0;
  const real = new Database();
  const mocker = new Mocker().addType(Orders).addType(Database, {
    useFactory: async () => {
      runs++;
      return await Promise.resolve(real);
    },
  });
  const [a, b] = await Promise.all([
    mocker.createInstanceAsync(Checkout),
    mocker.createInstanceAsync(Checkout),
  ]);
  expect(a.orders.database).toBe(real);
  expect(a.orders).toBe(b.orders);
  expect(mocker.getObject(Database)).toBe(real);
  expect(runs).toBe(1);
});

test('an async factory needs createInstanceAsync', () => {
  const mocker = new Mocker().addType(Database, {
    useFactory: () => Promise.resolve(new Database()),
  });
  expect(failure(() => mocker.createInstance(Orders))).toMatchInlineSnapshot(`
    "[ASYNC_REQUIRED] The factory of Database is async, so its result cannot be used yet.
    Use await mocker.createInstanceAsync() or getObjectAsync()."
  `);
});

test('a rejected hook keeps its cause', async () => {
  const cause = new Error('no connection');
  @injectable()
  class Broken {
    @postConstruct() start() {
      return Promise.reject(cause);
    }
  }
  const error = await rejectionOf(new Mocker().createInstanceAsync(Broken));
  expect(error.cause).toBe(cause);
  expect(report(error)).toMatchInlineSnapshot(`
    "[CONSTRUCTION_FAILED] The hook Broken.start() threw: no connection
    Dependency path: Broken"
  `);
});
