import assert from 'node:assert/strict';
import { format, inspect, isDeepStrictEqual } from 'node:util';
import { Times, token } from '../index.js';
import { arrange, mockerOn, Orders, SHOP, type Cases } from './support.js';

/** Runs a check on a class mock, an interface mock and a nested mock, under both presets. */
function harmless(check: (instance: object, twin: object) => void | Promise<void>): Cases[string] {
  return async (provider) => {
    for (const preset of ['lenient', 'strict'] as const) {
      const { mocker, o, s } = arrange(provider, { preset });
      const twin = arrange(provider, { preset });
      await check(o, twin.o);
      await check(s, twin.s);
      await check(s.user, twin.s.user);
      mocker.verifyNoOtherCalls();
      mocker.dispose();
    }
  };
}

export const instances: Cases = {
  async 'unconfigured members of a class are empty'(provider) {
    const { o } = arrange(provider);
    assert.equal(o.find(1), undefined);
    assert.equal(o.isOpen, undefined);
    assert.ok(o.load(1) instanceof Promise);
    assert.equal(await o.load(1), undefined);
  },

  async 'a member of unknown kind is callable and empty when iterated'(provider) {
    const { s } = arrange(provider);
    assert.equal(s.user.find(1), undefined);
    assert.deepEqual([...s.tags], []);
    // oxlint-disable-next-line typescript/await-thenable -- the mock cannot know which loop it will meet
    for await (const tag of s.tags) assert.fail(tag);
  },

  'a member is the same on each read'(provider) {
    const { o, s } = arrange(provider);
    assert.equal(o.find, o.find);
    assert.equal(s.user.find, s.user.find);
  },

  async "unconfiguredReturns: 'mock' gives nested mocks from calls and getters"(provider) {
    const { orders, shop, o, s } = arrange(provider, { behavior: { unconfiguredReturns: 'mock' } });
    s.table('a').where(1).first();
    shop.verify((x) => x.table('a').where(1).first(), Times.once);
    assert.equal(typeof o.isOpen, 'function');
    assert.ok(o.load(1) instanceof Promise);
    assert.equal(typeof (await o.load(1)), 'function');
    orders.setup((x) => x.send()).returns(undefined);
    assert.equal(o.send(), undefined);
  },

  'a class mock is an instance of its class, and runs none of its code'(provider) {
    const ran: string[] = [];
    class Base {
      inherited(): void {
        ran.push('method');
      }
    }
    class Derived extends Base {
      field = ran.push('field');
      get value(): number {
        return ran.push('getter');
      }
      set value(_value: number) {
        ran.push('setter');
      }
      static override toString(): string {
        return String(ran.push('source'));
      }
    }
    const { instance } = mockerOn(provider).getOrCreateMock(Derived);
    instance.inherited();
    assert.equal(instance.value, undefined);
    instance.value = 1;
    assert.ok(
      instance instanceof Derived && instance instanceof Base && !(instance instanceof Orders),
    );
    assert.equal(typeof instance, 'object');
    assert.ok('inherited' in instance);
    assert.deepEqual(ran, []);
  },

  'a mock can be awaited': harmless(async (instance) => {
    assert.equal(await Promise.resolve(instance), instance);
  }),

  'a mock can be printed': harmless((instance) => {
    for (const text of [
      inspect(instance),
      // oxlint-disable-next-line typescript/no-base-to-string -- what a mock converts to is the point
      String(instance),
      format('%s', instance),
      inspect({ instance }),
    ]) {
      assert.match(text, /Orders|Shop/);
    }
  }),

  'a mock can be serialised': harmless((instance) => {
    assert.equal(JSON.parse(JSON.stringify({ instance, n: 1 })).n, 1);
    assert.deepEqual(Object.keys(instance), []);
  }),

  'a mock equals only itself': harmless((instance, twin) => {
    assert.ok(isDeepStrictEqual({ instance }, { instance }));
    assert.ok(!isDeepStrictEqual(instance, twin));
    assert.ok(!isDeepStrictEqual(instance, {}));
  }),

  'a probed name can still be set up'(provider) {
    const mock = mockerOn(provider).getOrCreateMock(
      token<{ toJSON(): number; toString(): string } & Iterable<number>>('Value'),
    );
    mock.setup((x) => x.toJSON()).returns(1);
    mock.setup((x) => x.toString()).returns('text');
    mock.setup((x) => x[Symbol.iterator]()).calls(() => [1, 2].values());
    assert.equal(JSON.stringify(mock.instance), '1');
    assert.equal(mock.instance.toString(), 'text');
    assert.deepEqual([...mock.instance], [1, 2]);
  },

  async 'a class with its own then, toJSON and toString is still harmless'(provider) {
    class Query {
      // oxlint-disable-next-line unicorn/no-thenable -- query builders are often thenable
      then(_done: () => void): void {}
      toJSON(): object {
        return {};
      }
      toString(): string {
        return 'real';
      }
    }
    const mocker = mockerOn(provider, { preset: 'strict' });
    const instance: unknown = mocker.getOrCreateMock(Query).instance;
    assert.equal(await instance, instance);
    assert.match(String(instance), /Query/);
    JSON.stringify(instance);
    mocker.dispose();
  },

  'a standalone mock is set up and verified like any other'(provider) {
    const mocker = mockerOn(provider);
    const shop = mocker.createStandaloneMock(SHOP);
    shop.setup((x) => x.send(1)).returns('one');
    assert.equal(shop.instance.send(1), 'one');
    mocker.verify(shop, (x) => x.send(1), Times.once);
  },
};
