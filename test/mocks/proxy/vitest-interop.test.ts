import { Arg, Mocker, reflectionProvider, Times } from 'mockwire';
import { asVitest, vitestProvider } from 'mockwire/vitest';
import { describe, expect, test, vi } from 'vitest';
import { arrange, Orders, rejected } from '../../provider-tests/support.js';

describe("Vitest's asymmetric matchers", () => {
  test.each([
    ['any', expect.any(Number), 1, '1'],
    ['any, of a class', expect.any(Date), new Date(0), {}],
    ['anything', expect.anything(), 0, null],
    ['objectContaining', expect.objectContaining({ a: [1] }), { a: [1], b: 2 }, { a: [2] }],
    ['arrayContaining', expect.arrayContaining([{ a: 1 }]), [0, { a: 1 }], [0]],
    ['stringMatching', expect.stringMatching(/^a/), 'ab', 'ba'],
    ['closeTo', expect.closeTo(0.3), 0.1 + 0.2, 0.4],
    ['not', expect.not.stringContaining('a'), 'b', 'a'],
    ['an Arg inside one', expect.objectContaining({ a: Arg.notNull() }), { a: 1 }, { a: null }],
    ['one inside an Arg', Arg.partial({ a: expect.any(Number) }), { a: 1, b: 1 }, { a: '1' }],
  ])('%s', (_name, matcher, match, other) => {
    const { orders, o } = arrange(reflectionProvider);
    orders.setup((x) => x.send(matcher, { deep: [matcher] })).returns('answered');
    expect(o.send(other, { deep: [match] })).toBeUndefined();
    expect(o.send(match, { deep: [other] })).toBeUndefined();
    rejected(() => orders.verify((x) => x.send(matcher, { deep: [matcher] })));
    expect(o.send(match, { deep: [match] })).toBe('answered');
    orders.verify((x) => x.send(matcher, { deep: [matcher] }), Times.once);
  });

  test('see an argument as it was at the call', () => {
    const { orders, o } = arrange(reflectionProvider);
    const value = { n: 1 };
    o.send(value);
    value.n = 2;
    orders.verify((x) => x.send(expect.objectContaining({ n: 1 })));
    rejected(() => orders.verify((x) => x.send(expect.objectContaining({ n: 2 }))));
  });
});

describe.each([
  { provider: reflectionProvider, preset: 'lenient' },
  { provider: reflectionProvider, preset: 'strict' },
  { provider: vitestProvider, preset: 'strict' },
] as const)('mocks in assertions: $provider.name, $preset', ({ provider, preset }) => {
  const pairs = (mocker: Mocker) => {
    const loose = () => mocker.createStandaloneMock<{ inner: object }>('Loose').instance;
    const orders = () => mocker.createStandaloneMock(Orders).instance;
    return [
      [orders(), orders()],
      [loose(), loose()],
      [loose().inner, loose().inner],
    ];
  };

  test('a mock equals itself and no other', () => {
    using mocker = new Mocker({ provider, preset });
    for (const [a, b] of pairs(mocker)) {
      expect({ a }).toEqual({ a });
      expect({ a }).toStrictEqual({ a });
      expect(() => expect(a).toEqual(b)).toThrow(/to deeply equal/);
      expect(() => expect(a).toStrictEqual(b)).toThrow(/to strictly equal/);
      expect(() => expect(a).toEqual({})).toThrow(/to deeply equal/);
    }
  });

  test('toHaveBeenCalledWith refuses the wrong mock', () => {
    using mocker = new Mocker({ provider, preset });
    for (const [a, b] of pairs(mocker)) {
      const spy = vi.fn();
      spy(a);
      expect(spy).toHaveBeenCalledWith(a);
      expect(() => expect(spy).toHaveBeenCalledWith(b)).toThrow(/to be called with/);
    }
  });

  test('a snapshot names the mock and calls nothing on it', async () => {
    const { mocker, o, s } = arrange(provider, { preset });
    expect({ o }).toMatchInlineSnapshot(`
      {
        "o": "[mock Orders]",
      }
    `);
    // A mock of unknown kind is callable, and snapshots print any function without asking it.
    if (provider === vitestProvider) expect(s).toMatchInlineSnapshot(`[MockFunction Shop]`);
    else expect(s).toMatchInlineSnapshot(`[Function]`);
    await expect(Promise.resolve(s)).resolves.toBe(s);
    mocker.verifyNoOtherCalls();
    mocker.dispose();
  });
});

test('a strict mock prints again once a native stub on toString is gone', () => {
  using mocker = new Mocker({ provider: vitestProvider, preset: 'strict' });
  const money = mocker.createStandaloneMock<{ toString(): string }>('Money');
  asVitest(money).toString.mockReturnValueOnce('5 EUR');
  expect([String(money.instance), String(money.instance)]).toEqual(['5 EUR', '[mock Money]']);
  money.verify((x) => x.toString(), Times.exactly(2));
});
