import { injectable, preDestroy } from 'inversify';
import { Mocker } from 'mockwire';
import { beforeEach, describe, expect, test } from 'vitest';
import { errorOf, failure, rejectionOf, report } from './failure.js';
import { Database, Orders } from './shop.js';

let log: string[];
beforeEach(() => {
  log = [];
});

class Pool {
  [Symbol.dispose]() {
    log.push('pool');
  }
}
@injectable()
class Server {
  constructor(readonly pool: Pool) {}
  @preDestroy() stop() {
    log.push('server');
  }
}
class Queue {
  async [Symbol.asyncDispose]() {
    await new Promise((resolve) => setTimeout(resolve));
    log.push('queue');
  }
}
const stuck = new Error('stuck');
class Stuck {
  [Symbol.dispose]() {
    throw stuck;
  }
}

test('using disposes what was built, last first', () => {
  {
    using mocker = new Mocker().addType(Pool);
    mocker.createInstance(Server);
  }
  expect(log).toEqual(['server', 'pool']);
});

test('await using awaits each in turn', async () => {
  {
    await using mocker = new Mocker();
    mocker.createInstance(Pool);
    mocker.createInstance(Queue);
  }
  expect(log).toEqual(['queue', 'pool']);
});

test("a factory's result is disposed once, however often dispose is called", () => {
  const mocker = new Mocker().addType('pool', { useFactory: (m) => m.createInstance(Pool) });
  mocker.getObject('pool');
  mocker.dispose();
  mocker.dispose();
  expect(log).toEqual(['pool']);
});

test('values and mocks are not disposed, nor hooks run that were switched off', () => {
  const mocker = new Mocker().addType('pool', { useValue: new Pool() });
  mocker.getObject('pool');
  mocker.createInstance(Server, { lifecycle: false });
  mocker.dispose();
  expect(log).toEqual([]);
  expect(mocker.getRequiredMock(Pool).calls).toHaveLength(0);
});

test('everything is disposed even when one throws', () => {
  const mocker = new Mocker();
  for (const Class of [Pool, Stuck, Server]) mocker.createInstance<object>(Class);
  const error = errorOf(() => mocker.dispose());
  expect(log).toEqual(['server', 'pool']);
  expect(error.cause).toBe(stuck);
  expect(report(error)).toMatchInlineSnapshot(
    `"[DISPOSE_FAILED] Stuck[Symbol.dispose]() threw: stuck"`,
  );
});

test('several failures are all reported', async () => {
  class Late {
    [Symbol.asyncDispose]() {
      return Promise.reject(new Error('late'));
    }
  }
  const mocker = new Mocker();
  for (const Class of [Pool, Stuck, Late]) mocker.createInstance<object>(Class);
  expect(report(await rejectionOf(mocker.disposeAsync()))).toMatchInlineSnapshot(`
    "[DISPOSE_FAILED] Dispose met 2 errors:
      Late[Symbol.asyncDispose]() threw: late
      Stuck[Symbol.dispose]() threw: stuck"
  `);
  expect(log).toEqual(['pool']);
});

test('async cleanup needs disposeAsync', () => {
  const mocker = new Mocker();
  mocker.createInstance(Queue);
  expect(failure(() => mocker.dispose())).toMatchInlineSnapshot(
    `"[ASYNC_REQUIRED] Queue[Symbol.asyncDispose]() is async, and dispose() cannot wait for it. Use disposeAsync() or await using."`,
  );
});

test('a disposed mocker builds nothing more', () => {
  const mocker = new Mocker();
  mocker.dispose();
  expect(failure(() => mocker.createInstance(Pool))).toMatchInlineSnapshot(
    `"[DISPOSED] createInstance() was called on a disposed mocker. Make a new Mocker for each test."`,
  );
});

describe('under the strict preset', () => {
  test('a swallowed unconfigured call fails again, after cleanup', () => {
    const mocker = new Mocker({ preset: 'strict' });
    mocker.createInstance(Pool);
    expect(() => mocker.createInstance(Orders).save(1)).toThrow('insert 1');
    expect(failure(() => mocker.dispose())).toContain('insert 1');
    expect(log).toEqual(['pool']);
  });

  test('an unused setup fails', async () => {
    const mocker = new Mocker({ preset: 'strict' });
    mocker
      .getOrCreateMock(Database)
      .setup((x) => x.query('unused'))
      .returns([]);
    expect(report(await rejectionOf(mocker.disposeAsync()))).toContain('unused');
  });

  test('a setup used only during cleanup counts', () => {
    @injectable()
    class Session {
      constructor(readonly database: Database) {}
      @preDestroy() end() {
        log.push(...this.database.query('end'));
      }
    }
    const mocker = new Mocker({ preset: 'strict' });
    mocker
      .getOrCreateMock(Database)
      .setup((x) => x.query('end'))
      .returns(['ended']);
    mocker.createInstance(Session);
    mocker.dispose();
    expect(log).toEqual(['ended']);
  });
});

test('onDispose callbacks take their turn, and a dispose() method is called', () => {
  class Legacy {
    dispose() {
      log.push('legacy');
    }
  }
  const mocker = new Mocker();
  mocker.createInstance(Legacy);
  mocker.onDispose(() => log.push('callback'));
  mocker.createInstance(Pool);
  mocker.dispose();
  expect(log).toEqual(['pool', 'callback', 'legacy']);
});

test('an unused setup does not hide the failure of the test', () => {
  const strict = () => {
    const mocker = new Mocker({ preset: 'strict' });
    mocker
      .getOrCreateMock(Database)
      .setup((x) => x.query('unused'))
      .returns([]);
    mocker.createInstance(Orders);
    return mocker;
  };
  expect(() => strict().dispose({ testFailed: true })).not.toThrow();
  expect(() => {
    using mocker = strict();
    mocker.verify(Database, (x) => x.query('wanted'));
  }).toThrow(/^Wanted Database.query/);

  const caught = strict();
  expect(() => caught.verify(Database, (x) => x.query('wanted'))).toThrow('wanted');
  expect(() => caught.dispose()).toThrow('never used');
});
