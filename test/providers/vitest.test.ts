import { Arg, Mocker, Times } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { describe, expect, expectTypeOf, test, vi } from 'vitest';
import { FEED, FORMAT, Rates } from './subjects.js';

function arrange(preset: 'lenient' | 'strict' = 'lenient') {
  const mocker = new Mocker({ provider: vitestProvider, preset });
  return {
    mocker,
    rates: mocker.getOrCreateMock(Rates),
    feed: mocker.getOrCreateMock(FEED),
    format: mocker.getOrCreateMock(FORMAT),
  };
}

describe('native stubs', () => {
  test('beat a setup, whichever came first, and leave the rest to it', () => {
    const { rates } = arrange();
    asVitest(rates).lookUp.mockReturnValueOnce(2);
    rates.setup((x) => x.lookUp('EUR')).returns(1);
    asVitest(rates).lookUp.mockReturnValueOnce(null);

    expect([1, 2, 3].map(() => rates.instance.lookUp('EUR'))).toEqual([2, null, 1]);
  });

  test('work on every kind of member', async () => {
    const { rates, feed, format } = arrange();
    asVitest(rates).refresh.mockResolvedValue('fresh');
    asVitest(rates).round.mockImplementation((amount) => amount * 2);
    asVitest(rates).source.mockReturnValue('bank');
    asVitest(feed).close.mockReturnValue(true);
    asVitest(format).mockReturnValue('1.00');

    expect(await rates.instance.refresh()).toBe('fresh');
    expect(rates.instance.round(4)).toBe(8);
    expect(rates.instance.source()).toBe('bank');
    expect(feed.instance.close?.()).toBe(true);
    expect(format.instance(1)).toBe('1.00');
  });

  test('can be made through vi.mocked, on nested members too', () => {
    const { rates, feed } = arrange();
    vi.mocked(rates.instance.lookUp).mockReturnValue(3);
    vi.mocked(feed.instance.admin.purge).mockReturnValue(7);

    expect(rates.instance.lookUp('EUR')).toBe(3);
    expect(feed.instance.admin.purge('old')).toBe(7);
    feed.verify((x) => x.admin.purge('old'), Times.once);
  });

  test('work on a name that a mock otherwise answers itself', () => {
    const { feed } = arrange();
    asVitest(feed).toString.mockReturnValue('the feed');

    expect(feed.instance.toString()).toBe('the feed');
  });

  test('get the instance as this', () => {
    const { feed } = arrange();
    feed.instance.publish('a');

    expect(asVitest(feed).publish.mock.contexts[0]).toBe(feed.instance);
  });

  test('do not hide a call from the journal, even when they throw', () => {
    const { mocker, rates } = arrange();
    asVitest(rates).lookUp.mockImplementation(() => {
      throw new RangeError('closed');
    });

    expect(() => rates.instance.lookUp('EUR')).toThrow(RangeError);
    expect(() => mocker.verifyNoOtherCalls()).toThrow(/lookUp/);
    rates.verify((x) => x.lookUp('EUR'), Times.once);
  });

  test('count as configured under the strict preset', () => {
    const { mocker, rates } = arrange('strict');
    asVitest(rates).lookUp.mockReturnValue(2);

    expect(rates.instance.lookUp('EUR')).toBe(2);
    expect(() => mocker.dispose()).not.toThrow();
  });

  test('once used up, leave a strict call unconfigured', () => {
    const { mocker, rates } = arrange('strict');
    asVitest(rates).lookUp.mockReturnValueOnce(2);
    rates.instance.lookUp('EUR');

    expect(() => rates.instance.lookUp('USD')).toThrow(/USD/);
    expect(() => mocker.dispose()).toThrow(/USD/);
  });

  test('belong to one mock', () => {
    asVitest(arrange().rates).lookUp.mockReturnValue(2);

    expect(arrange().rates.instance.lookUp('EUR')).toBeUndefined();
  });
});

describe('native assertions', () => {
  type Pick = (mocks: ReturnType<typeof arrange>) => (argument: never) => unknown;
  test.each<[string, Pick]>([
    ['a class method', ({ rates }) => rates.instance.lookUp],
    ['an abstract method', ({ rates }) => rates.instance.source],
    ['an arrow field', ({ rates }) => rates.instance.round],
    ['an interface method', ({ feed }) => feed.instance.publish],
    ['a nested method', ({ feed }) => feed.instance.admin.purge],
    ['a function', ({ format }) => format.instance],
  ])('pass and fail on %s', (_kind, pick) => {
    const mocks = arrange();
    expect(pick(mocks)).not.toHaveBeenCalled();
    expect(() => expect(pick(mocks)).toHaveBeenCalled()).toThrow(/to be called at least once/);

    pick(mocks)('a' as never);

    expect(pick(mocks)).toHaveBeenCalledExactlyOnceWith('a');
    expect(() => expect(pick(mocks)).toHaveBeenCalledWith('b')).toThrow(/to be called with/);
  });

  test('work on the view, and see what a setup answered', () => {
    const { rates, format } = arrange();
    rates.setup((x) => x.lookUp(Arg.any())).returns(5);
    rates.instance.lookUp('EUR');
    format.instance(3);

    expect(asVitest(rates).lookUp).toHaveReturnedWith(5);
    expect(asVitest(format)).toHaveBeenCalledExactlyOnceWith(3);
    expect(rates.instance.lookUp).toHaveBeenCalledBefore(asVitest(format));
  });

  test('do not count setup and verify expressions as calls', () => {
    const { rates } = arrange();
    rates.setup((x) => x.lookUp('EUR')).returns(1);
    const { lookUp } = rates.instance;
    rates.verify((x) => x.lookUp('EUR'), Times.never);

    expect(lookUp).not.toHaveBeenCalled();
  });

  test('tell two mocks apart as arguments', () => {
    const { feed, rates } = arrange();
    feed.instance.publish('a', rates.instance);

    expect(feed.instance.publish).toHaveBeenCalledWith('a', rates.instance);
    expect(feed.instance.publish).not.toHaveBeenCalledWith('a', arrange().rates.instance);
  });

  test('name the member, also after a reset', () => {
    const { rates } = arrange();
    const check = () => expect(rates.instance.lookUp).toHaveBeenCalled();
    expect(check).toThrow('expected "Rates.lookUp" to be called at least once');
    vi.resetAllMocks();
    expect(check).toThrow('expected "Rates.lookUp" to be called at least once');
  });
});

describe('resetting', () => {
  function called() {
    const { rates } = arrange();
    rates.setup((x) => x.lookUp('EUR')).returns(1);
    asVitest(rates).lookUp.mockReturnValue(2);
    rates.instance.lookUp('EUR');
    return rates;
  }

  test('clearAllMocks drops only the native calls', () => {
    const rates = called();
    vi.clearAllMocks();

    expect(rates.instance.lookUp).not.toHaveBeenCalled();
    rates.verify((x) => x.lookUp('EUR'), Times.once);
    expect(rates.instance.lookUp('EUR')).toBe(2);
  });

  test('resetAllMocks drops the native stubs, so the setups answer again', () => {
    const rates = called();
    vi.resetAllMocks();

    expect(rates.instance.lookUp('EUR')).toBe(1);
    rates.verify((x) => x.lookUp('EUR'), Times.exactly(2));
  });

  test('mock.reset drops both sides, and a function held from before still works', () => {
    const rates = called();
    const { lookUp } = asVitest(rates);
    rates.reset();

    expect(lookUp).not.toHaveBeenCalled();
    expect(rates.instance.lookUp('EUR')).toBeUndefined();
    lookUp.mockReturnValue(4);
    expect(rates.instance.lookUp('EUR')).toBe(4);
  });
});

describe('asVitest', () => {
  test('refuses a mock of another provider', () => {
    expect(() => asVitest(new Mocker().getOrCreateMock(Rates))).toThrow(
      expect.objectContaining({ code: 'PROVIDER_MISMATCH' }),
    );
  });

  test('can be returned from an async function', async () => {
    const view = asVitest(arrange().rates);

    expect((await Promise.resolve(view)) === view).toBe(true);
  });

  test('takes the result of any overload', () => {
    const { feed } = arrange();
    asVitest(feed).read.mockReturnValueOnce('one').mockReturnValueOnce(['many']);

    expect([feed.instance.read(1), feed.instance.read([1], 5)]).toEqual(['one', ['many']]);
  });

  test('is typed from the mock', () => {
    const { rates, feed, format } = arrange();
    expectTypeOf(asVitest(rates).round.mock.calls).toEqualTypeOf<[number][]>();
    expectTypeOf(asVitest(format).mock.calls).toEqualTypeOf<[number][]>();
    expectTypeOf(asVitest(feed)).not.toHaveProperty('region');
    expectTypeOf(asVitest(feed)).not.toHaveProperty('publsh');
    // @ts-expect-error No overload returns a number.
    asVitest(feed).read.mockReturnValue(1);
    // @ts-expect-error The promise holds a string.
    asVitest(rates).refresh.mockResolvedValue(1);
    // @ts-expect-error The function returns a string.
    asVitest(format).mockReturnValue(1);
  });
});
