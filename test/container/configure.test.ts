import { configure, Mocker, MockerTestBase, providers, Times, token } from 'mockwire';
import { sinonProvider } from 'mockwire/sinon';
import { mockerTest, useProvider, vitestProvider } from 'mockwire/vitest';
import { describe, expect, test } from 'vitest';
import { errorOf } from './failure.js';

class Rates {
  lookUp(_currency: string): number {
    return -1;
  }
}
const REGION = token<string>('Region');

describe('options', () => {
  test('apply to later mockers, until they are undone', () => {
    const before = new Mocker();
    {
      using _defaults = configure({ provider: vitestProvider, preset: 'strict' });
      const mocker = new Mocker();
      expect(mocker.provider).toBe(vitestProvider);
      expect(errorOf(() => mocker.getObject(Rates).lookUp('EUR')).code).toBe('UNCONFIGURED_CALL');
      expect(before.behavior.failOnUnconfigured).toBe(false);
    }
    expect(new Mocker().provider.name).toBe('reflection');
    expect(new Mocker().behavior).toEqual(before.behavior);
  });

  test("yield to a mocker's own, flag by flag", () => {
    using _defaults = configure({
      provider: 'sinon',
      behavior: { failOnUnconfigured: true, mockOptional: true, unconfiguredReturns: 'mock' },
    });
    expect(new Mocker({ provider: 'reflection' }).provider.name).toBe('reflection');
    expect(new Mocker({ behavior: { mockOptional: false } }).behavior).toMatchObject({
      failOnUnconfigured: true,
      mockOptional: false,
      unconfiguredReturns: 'mock',
    });
    expect(new Mocker({ preset: 'lenient' }).behavior).toMatchObject({
      failOnUnconfigured: false,
      mockOptional: true,
    });
  });

  test('of several calls add up, and can be undone in any order', () => {
    const first = configure({ provider: sinonProvider, preset: 'strict' });
    using _second = configure({ behavior: { failOnUnusedSetups: false } });
    expect(new Mocker().provider).toBe(sinonProvider);
    expect(new Mocker().behavior).toMatchObject({
      failOnUnconfigured: true,
      failOnUnusedSetups: false,
    });
    first[Symbol.dispose]();
    expect(new Mocker().behavior.failOnUnconfigured).toBe(false);
  });

  test('yield to providers.push', () => {
    using _defaults = configure({ provider: sinonProvider });
    using _scope = providers.push(vitestProvider);
    expect(new Mocker().provider).toBe(vitestProvider);
  });

  describe('in a block with useProvider', () => {
    useProvider(vitestProvider);
    test('yield to that provider', () => {
      using _defaults = configure({ provider: sinonProvider });
      expect(new Mocker().provider).toBe(vitestProvider);
    });
  });
});

describe('setup', () => {
  const shared = (mocker: Mocker) => {
    mocker.addType(REGION, { useValue: 'north' });
    mocker
      .getOrCreateMock(Rates)
      .setup((x) => x.lookUp('EUR'))
      .returns(1);
  };

  test('runs for each mocker, and its setups may go unused under the strict preset', () => {
    using _defaults = configure({ preset: 'strict', setup: shared });
    const [used, unused] = [new Mocker(), new Mocker()];
    expect([used.getObject(Rates).lookUp('EUR'), used.getObject(REGION)]).toEqual([1, 'north']);
    unused.getObject(Rates);
    expect(() => unused.verify(Rates, (x) => x.lookUp('EUR'), Times.once)).toThrow('never called');
    expect(() => new Mocker().dispose()).not.toThrow();
  });

  test("yields to the test's setups and to a harness's", () => {
    using _defaults = configure({ setup: shared });
    class Tests extends MockerTestBase<Rates> {
      constructor() {
        super(Rates);
      }
      override setupMocks(mocker: Mocker) {
        mocker
          .getOrCreateMock(Rates)
          .setup((x) => x.lookUp('EUR'))
          .returns(2);
      }
    }
    expect(new Tests().mocker.getObject(Rates).lookUp('EUR')).toBe(2);
  });

  test('registers what the test may replace, once', () => {
    using _defaults = configure({ setup: shared });
    const mocker = new Mocker().addType(REGION, { useValue: 'south' });
    expect(mocker.getObject(REGION)).toBe('south');
    expect(errorOf(() => mocker.addType(REGION, { useValue: 'east' })).code).toBe(
      'ALREADY_REGISTERED',
    );
  });

  test('registers what the test may mock, until something has received it', () => {
    using _defaults = configure({ setup: (mocker) => mocker.addType(Rates) });
    const early = new Mocker();
    expect(early.getOrCreateMock(Rates).instance).toBe(early.getObject(Rates));
    expect(early.getObject(Rates).lookUp('EUR')).toBeUndefined();

    const late = new Mocker();
    expect(late.getObject(Rates).lookUp('EUR')).toBe(-1);
    expect(errorOf(() => late.getOrCreateMock(Rates)).code).toBe('NOT_A_MOCK');
  });

  test('may make a mocker of its own', () => {
    let runs = 0;
    using _defaults = configure({ setup: () => [runs++, new Mocker()] });
    new Mocker().dispose();
    expect(runs).toBe(1);
  });

  describe('with mockerTest', () => {
    const it = mockerTest(Rates);
    let defaults: Disposable;
    it.beforeAll(() => void (defaults = configure({ setup: shared })));
    it.afterAll(() => defaults[Symbol.dispose]());
    it('reaches its mocker', ({ mocker }) => expect(mocker.getObject(REGION)).toBe('north'));
  });

  test('is refused when it is async', () => {
    using _defaults = configure({ setup: async () => {} });
    expect(errorOf(() => new Mocker()).message).toContain('cannot wait for it');
  });
});

test.for<[unknown, string]>([
  [undefined, 'takes an options object'],
  [{ strict: true }, "has no option 'strict'"],
  [{ preset: 'tight' }, "must be 'lenient' or 'strict'"],
  [{ behavior: { mockOptionals: true } }, "has no option 'mockOptionals'"],
  [{ provider: 'nobody' }, "No provider is named 'nobody'"],
  [{ setup: 1 }, 'must be a function'],
])('configure(%j) is refused at once, and changes nothing', ([defaults, message]) => {
  expect(errorOf(() => configure(defaults as never)).message).toContain(message);
  expect(new Mocker().behavior.failOnUnconfigured).toBe(false);
});
