import * as fork from '@typestrong/ts-mockito';
import { Arg, Mocker, Times } from 'mockwire';
import { asTsMockito, tsMockitoProviderFor } from 'mockwire/ts-mockito';
import * as original from 'ts-mockito';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { FEED, FORMAT, Rates, type Feed } from './subjects.js';

describe.for([
  ['ts-mockito', original, fork],
  ['@typestrong/ts-mockito', fork, original],
] as const)('%s', ([name, library, other]) => {
  const { anything, capture, deepEqual, instance, reset, resetCalls, verify, when } =
    library as typeof original;

  function arrange(preset: 'lenient' | 'strict' = 'lenient') {
    const mocker = new Mocker({ provider: tsMockitoProviderFor(name), preset });
    return {
      mocker,
      rates: mocker.getOrCreateMock(Rates),
      feed: mocker.getOrCreateMock(FEED),
      format: mocker.getOrCreateMock(FORMAT),
    };
  }

  describe('native stubs', () => {
    test('beat a setup for their arguments, and leave the rest to it', () => {
      const { rates } = arrange();
      when(asTsMockito(rates).lookUp('EUR')).thenReturn(2, 3);
      rates.setup((x) => x.lookUp(Arg.any())).returns(1);

      expect(['EUR', 'USD', 'EUR'].map((code) => rates.instance.lookUp(code))).toEqual([2, 1, 3]);
    });

    test('tell thenReturn(null) from no stub', () => {
      const { rates } = arrange();
      when(asTsMockito(rates).lookUp('EUR')).thenReturn(null);

      expect(rates.instance.lookUp('EUR')).toBeNull();
      expect(rates.instance.lookUp('USD')).toBeUndefined();
    });

    test.each([0, 1, 9, 40])('and setups both work with %i more arguments', (count) => {
      const { rates } = arrange();
      const hints = Array.from({ length: count }, (_, index) => index);
      rates.setup((x) => x.lookUp('USD', ...hints)).returns(1);
      when(asTsMockito(rates).lookUp('EUR', ...hints)).thenReturn(2);

      expect(rates.instance.lookUp('USD', ...hints)).toBe(1);
      expect(rates.instance.lookUp('EUR', ...hints)).toBe(2);
    });

    test('work on every kind of member', async () => {
      const { rates, feed, format } = arrange();
      when(asTsMockito(rates).refresh()).thenResolve('fresh');
      when(asTsMockito(rates).round(anything())).thenCall((amount: number) => amount * 2);
      when(asTsMockito(rates).source()).thenReturn('bank');
      when(asTsMockito(feed).publish('a', deepEqual({ n: 1 }))).thenReturn(7);
      when(asTsMockito(format)(1)).thenReturn('1.00');

      expect(await rates.instance.refresh()).toBe('fresh');
      expect(rates.instance.round(4)).toBe(8);
      expect(rates.instance.source()).toBe('bank');
      expect(feed.instance.publish('a', { n: 1 })).toBe(7);
      expect(format.instance(1)).toBe('1.00');
    });

    test('work on names that ts-mockito alone cannot take', () => {
      class Money {
        toString(): string {
          return 'real';
        }
        [Symbol.dispose](): void {}
      }
      const money = arrange().mocker.getOrCreateMock(Money);
      when(asTsMockito(money).toString()).thenReturn('5 EUR');
      money.instance[Symbol.dispose]();

      expect(money.instance.toString()).toBe('5 EUR');
      verify(asTsMockito(money)[Symbol.dispose]()).once();
    });

    test('work on getters and properties, also after a first read', () => {
      const { rates, feed } = arrange();
      rates.setup((x) => x.base).returns('USD');
      expect(rates.instance.base).toBe('USD');
      when(asTsMockito(rates).base).thenReturn('EUR', null);
      when(asTsMockito(feed).region).thenReturn('north');

      expect([rates.instance.base, rates.instance.base]).toEqual(['EUR', null]);
      expect(feed.instance.region).toBe('north');
      verify(asTsMockito(feed).region).once();
      expect(() => verify(asTsMockito(feed).region).twice()).toThrow(/called 1 time/);
    });

    test('do not hide a call from the journal, even when they throw', () => {
      const { mocker, rates } = arrange();
      when(asTsMockito(rates).lookUp('EUR')).thenThrow(new RangeError('closed'));

      expect(() => rates.instance.lookUp('EUR')).toThrow(RangeError);
      expect(() => mocker.verifyNoOtherCalls()).toThrow(/lookUp/);
      rates.verify((x) => x.lookUp('EUR'), Times.once);
    });

    test('count as configured under the strict preset', () => {
      const { mocker, rates } = arrange('strict');
      when(asTsMockito(rates).lookUp('EUR')).thenReturn(null);
      when(asTsMockito(rates).base).thenReturn('EUR');

      expect([rates.instance.lookUp('EUR'), rates.instance.base]).toEqual([null, 'EUR']);
      expect(() => mocker.dispose()).not.toThrow();
    });

    test('leave other arguments unconfigured under the strict preset', () => {
      const { mocker, rates } = arrange('strict');
      when(asTsMockito(rates).lookUp('EUR')).thenReturn(2);

      expect(() => rates.instance.lookUp('USD')).toThrow(/USD/);
      expect(() => mocker.dispose()).toThrow(/USD/);
    });

    test('belong to one mock', () => {
      when(asTsMockito(arrange().rates).lookUp('EUR')).thenReturn(2);

      expect(arrange().rates.instance.lookUp('EUR')).toBeUndefined();
    });
  });

  describe('native assertions', () => {
    test('verify passes and fails on calls that a setup answered', () => {
      const { rates } = arrange();
      rates.setup((x) => x.lookUp('EUR')).returns(1);
      rates.instance.lookUp('EUR');
      rates.verify((x) => x.lookUp('EUR'));

      verify(asTsMockito(rates).lookUp('EUR')).once();
      expect(() => verify(asTsMockito(rates).lookUp('USD')).once()).toThrow(/lookUp.*USD/);
      expect(() => verify(asTsMockito(rates).lookUp('EUR')).never()).toThrow(/called 1 time/);
    });

    test('verify knows the order across mocks', () => {
      const { rates, feed } = arrange();
      rates.instance.source();
      feed.instance.publish('a');

      verify(asTsMockito(rates).source()).calledBefore(asTsMockito(feed).publish('a'));
      expect(() =>
        verify(asTsMockito(rates).source()).calledAfter(asTsMockito(feed).publish('a')),
      ).toThrow(/called before/);
    });

    test('capture gives the arguments of a method or a function', () => {
      const { feed, format } = arrange();
      feed.instance.publish('a', { n: 1 });
      format.instance(3);

      expect(capture(asTsMockito(feed).publish).last()).toEqual(['a', { n: 1 }]);
      expect(capture(asTsMockito(format)).last()).toEqual([3]);
    });

    test('when and verify are not calls in the journal', () => {
      const { rates } = arrange();
      when(asTsMockito(rates).lookUp('EUR')).thenReturn(1);
      verify(asTsMockito(rates).lookUp('EUR')).never();

      expect(rates.calls).toEqual([]);
    });
  });

  describe('resetting', () => {
    function called() {
      const { rates } = arrange();
      rates.setup((x) => x.lookUp('EUR')).returns(1);
      rates.setup((x) => x.base).returns('USD');
      when(asTsMockito(rates).lookUp('EUR')).thenReturn(2);
      when(asTsMockito(rates).base).thenReturn('EUR');
      rates.instance.lookUp('EUR');
      return rates;
    }

    test('resetCalls drops only the native calls', () => {
      const rates = called();
      resetCalls(asTsMockito(rates));

      verify(asTsMockito(rates).lookUp('EUR')).never();
      rates.verify((x) => x.lookUp('EUR'), Times.once);
      expect(rates.instance.lookUp('EUR')).toBe(2);
    });

    test('reset drops the native stubs, so the setups answer again', () => {
      const rates = called();
      reset(asTsMockito(rates));

      expect([rates.instance.lookUp('EUR'), rates.instance.base]).toEqual([1, 'USD']);
    });

    test('mock.reset drops both sides', () => {
      const rates = called();
      rates.reset();

      verify(asTsMockito(rates).lookUp('EUR')).never();
      expect([rates.instance.lookUp('EUR'), rates.instance.base]).toEqual([undefined, undefined]);
    });
  });

  describe('asTsMockito', () => {
    test('has the type of the mock', () => {
      expectTypeOf(asTsMockito(arrange().feed)).toEqualTypeOf<Feed>();
    });

    test("leads ts-mockito's instance() to the tracked instance", () => {
      const { rates } = arrange();

      expect(instance(asTsMockito(rates))).toBe(rates.instance);
    });

    test('can be returned from an async function', async () => {
      const view = asTsMockito(arrange().rates);

      expect((await Promise.resolve(view)) === view).toBe(true);
    });

    test('refuses a mock of another provider', () => {
      expect(() => asTsMockito(new Mocker().getOrCreateMock(Rates))).toThrow(
        expect.objectContaining({ code: 'PROVIDER_MISMATCH' }),
      );
    });
  });

  test('a matcher of the other package is refused', () => {
    const { rates, format } = arrange();
    const refusal = expect.objectContaining({
      code: 'PROVIDER_MISMATCH',
      message: expect.stringContaining('tsMockitoProviderFor'),
    });

    expect(() => verify(asTsMockito(rates).lookUp(other.anyString())).never()).toThrow(refusal);
    expect(() => when(asTsMockito(format)(other.anything()))).toThrow(refusal);
    const nested = deepEqual({ codes: [other.anyString()] }) as never;
    expect(() => verify(asTsMockito(rates).lookUp(nested)).never()).toThrow(refusal);
  });
});

test('only those two packages can be named', () => {
  expect(() => tsMockitoProviderFor('mockito' as never)).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
  );
});
