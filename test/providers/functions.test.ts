// What the providers that give each member a function of their own have in common.
import { Mocker, Times, type Mock, type MockProvider } from 'mockwire';
import { asJest, jestProvider } from 'mockwire/jest';
import { asNodeTest, nodeTestProvider } from 'mockwire/node-test';
import { asSinon, sinonProvider } from 'mockwire/sinon';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { FEED, FORMAT, Rates, type Feed } from './subjects.js';

type Format = (amount: number) => string;

interface Native {
  provider: MockProvider;
  always(rates: Mock<Rates>, value: number): unknown;
  once(rates: Mock<Rates>, value: number): unknown;
  stubFunction(format: Mock<Format>, value: string): unknown;
  calls(feed: Mock<Feed>): unknown[];
}

const natives: Native[] = [
  {
    provider: jestProvider,
    always: (rates, value) => asJest(rates).lookUp.mockReturnValue(value),
    once: (rates, value) => asJest(rates).lookUp.mockReturnValueOnce(value),
    stubFunction: (format, value) => asJest(format).mockReturnValue(value),
    calls: (feed) => asJest(feed).publish.mock.calls,
  },
  {
    provider: sinonProvider,
    always: (rates, value) => asSinon(rates).lookUp.returns(value),
    once: (rates, value) => asSinon(rates).lookUp.onFirstCall().returns(value),
    stubFunction: (format, value) => asSinon(format).returns(value),
    calls: (feed) => asSinon(feed).publish.args,
  },
  {
    provider: nodeTestProvider,
    always: (rates, value) => asNodeTest(rates).lookUp.mock.mockImplementation(() => value),
    once: (rates, value) => asNodeTest(rates).lookUp.mock.mockImplementationOnce(() => value),
    stubFunction: (format, value) => asNodeTest(format).mock.mockImplementation(() => value),
    calls: (feed) => asNodeTest(feed).publish.mock.calls.map((call) => call.arguments),
  },
];

describe.for(natives)('$provider.name', ({ provider, always, once, stubFunction, calls }) => {
  const mocker = (preset?: 'strict') => new Mocker({ provider: provider.name, preset });

  test('a stub beats a later setup, and the call is still verified', () => {
    const rates = mocker().getOrCreateMock(Rates);
    always(rates, 2);
    rates.setup((x) => x.lookUp('EUR')).returns(1);

    expect(rates.instance.lookUp('EUR')).toBe(2);
    rates.verify((x) => x.lookUp('EUR'), Times.once);
    expect(() => rates.verify((x) => x.lookUp('USD'))).toThrow(/USD/);
  });

  test('the setup answers once a one-shot stub is spent', () => {
    const rates = mocker().getOrCreateMock(Rates);
    rates.setup((x) => x.lookUp('EUR')).returns(1);
    once(rates, 2);

    expect([rates.instance.lookUp('EUR'), rates.instance.lookUp('EUR')]).toEqual([2, 1]);
  });

  test('only a stubbed call satisfies a strict mocker', () => {
    const rates = mocker('strict').getOrCreateMock(Rates);
    once(rates, 2);

    expect(rates.instance.lookUp('EUR')).toBe(2);
    expect(() => rates.instance.lookUp('USD')).toThrow(/USD/);
  });

  test('a function is stubbed on the view itself', () => {
    const format = mocker().getOrCreateMock(FORMAT);
    stubFunction(format, '1.00');

    expect(format.instance(1)).toBe('1.00');
  });

  test('reset drops the native calls and stubs, pending ones too', () => {
    const both = mocker();
    const [rates, feed] = [both.getOrCreateMock(Rates), both.getOrCreateMock(FEED)];
    always(rates, 2);
    once(rates, 3);
    feed.instance.publish('a');
    expect(calls(feed)).toEqual([['a']]);

    rates.reset();
    feed.reset();

    expect(calls(feed)).toEqual([]);
    expect(rates.instance.lookUp('EUR')).toBeUndefined();
  });

  test('the view refuses a mock of another provider', () => {
    expect(() => calls(new Mocker().getOrCreateMock(FEED))).toThrow(
      expect.objectContaining({ code: 'PROVIDER_MISMATCH' }),
    );
  });
});

test('the views are typed', () => {
  const feed = (provider: MockProvider) => new Mocker({ provider }).getOrCreateMock(FEED);
  const jest = asJest(feed(jestProvider));
  const sinon = asSinon(feed(sinonProvider));
  const node = asNodeTest(feed(nodeTestProvider));
  type Args = [topic: string, body?: object];

  expectTypeOf(jest.publish.mock.calls).toEqualTypeOf<Args[]>();
  expectTypeOf(sinon.publish.args).toEqualTypeOf<Args[]>();
  expectTypeOf(node.publish.mock.calls.map((call) => call.arguments)).toEqualTypeOf<Args[]>();
  // @ts-expect-error -- publish returns a number
  jest.publish.mockReturnValue('1');
  // @ts-expect-error -- publish returns a number
  sinon.publish.returns('1');
  // @ts-expect-error -- publish returns a number
  node.publish.mock.mockImplementation(() => '1');
  for (const view of [jest, sinon, node]) expectTypeOf(view).not.toHaveProperty('region');
});
