import { Times, token } from '../index.js';
import { arrange, mockerOn, fails, Orders, type Cases, type Shop } from './support.js';

export const vacuous: Cases = {
  'a token that is not tracked, naming the nearest'(provider) {
    const { mocker } = arrange(provider);
    const typo = token<Shop>('Shopp');
    fails('MOCK_NOT_TRACKED', () => mocker.verify(typo, (x) => x.send(), Times.never), /\bShop\b/);
    fails('MOCK_NOT_TRACKED', () => mocker.verifyAnyArgs(typo, 'send', Times.never));
    fails('MOCK_NOT_TRACKED', () => mocker.verifyNoOtherCalls(typo));
  },

  'a mock that nothing could have called'(provider) {
    const mocker = mockerOn(provider);
    const orders = mocker.getOrCreateMock(Orders);
    const checks = [
      () => orders.verify((x) => x.find(1), Times.never),
      () =>
        orders.verifySet((x) => {
          x.label = 'a';
        }, Times.never),
      () => orders.verifyNoOtherCalls(),
      () => mocker.verify(Orders, (x) => x.find(1), Times.never),
      () => mocker.verifyAnyArgs(Orders, 'find', Times.never),
      () => mocker.verifyNoOtherCalls(Orders),
    ];
    for (const check of checks) fails('MOCK_NOT_INJECTED', check, /Orders/);
    mocker.createInstance(
      class {
        constructor(_orders: Orders) {}
      },
      { inject: [Orders] },
    );
    for (const check of checks) check();
  },

  'an expression that touches no member'(provider) {
    const { orders } = arrange(provider);
    fails('INVALID_EXPRESSION', () => orders.verify(() => 1, Times.never));
    fails('INVALID_EXPRESSION', () => orders.verify((x) => x, Times.never));
    fails('INVALID_EXPRESSION', () => orders.setup(() => 1));
    fails('INVALID_EXPRESSION', () => orders.verify('find' as never, Times.never));
  },

  'an expression that uses the instance in place of its parameter'(provider) {
    const { orders, o } = arrange(provider);
    fails('INVALID_EXPRESSION', () => orders.verify(() => o.find(1)));
  },

  'an expression with two calls'(provider) {
    const { orders, o } = arrange(provider);
    o.find(1);
    fails('INVALID_EXPRESSION', () => orders.verify((x) => [x.find(1), x.find(2)]));
    fails('INVALID_EXPRESSION', () => orders.verify((x) => [x.find(2), x.find(1)]));
  },

  'a method that is named but not called'(provider) {
    const { orders, shop, s } = arrange(provider);
    s.send(1);
    shop.setup((x) => x.load(1)).resolves('one');
    fails('INVALID_EXPRESSION', () => orders.verify((x) => x.find, Times.never), /find/);
    fails('INVALID_EXPRESSION', () => orders.setup((x) => x.find), /find/);
    fails('INVALID_EXPRESSION', () => shop.verify((x) => x.send), /send/);
    fails('INVALID_EXPRESSION', () => shop.verify((x) => x.load, Times.never), /load/);
  },

  'a name that printers use, whose calls are not recorded'(provider) {
    const mock = mockerOn(provider).getOrCreateMock(token<{ toJSON(): object }>('Value'));
    mock.instance.toJSON();
    fails('NOT_OBSERVABLE', () => mock.verify((x) => x.toJSON(), Times.never), /toJSON/);
  },

  'a count that is not a Times'(provider) {
    const { mocker, orders, o } = arrange(provider);
    o.find(1);
    for (const times of [1, 0, null, 'once', {}, Times.exactly] as never[]) {
      fails('INVALID_TIMES', () => orders.verify((x) => x.find(1), times));
      fails('INVALID_TIMES', () => mocker.verifyAnyArgs(orders, 'find', times));
    }
  },

  'a count that is negative, fractional or reversed'() {
    for (const count of [-1, 1.5, NaN, '1' as never, undefined as never]) {
      fails('INVALID_TIMES', () => Times.exactly(count));
      fails('INVALID_TIMES', () => Times.atLeast(count));
      fails('INVALID_TIMES', () => Times.atMost(count));
      fails('INVALID_TIMES', () => Times.between(count, 5));
      fails('INVALID_TIMES', () => Times.between(0, count));
    }
    fails('INVALID_TIMES', () => Times.between(3, 2));
  },

  'an order block that names no call'(provider) {
    const { mocker, o } = arrange(provider);
    fails('INVALID_EXPRESSION', () => mocker.verifyInOrder(() => {}));
    fails('INVALID_EXPRESSION', () => mocker.verifyInOrder(() => o.find));
  },

  'an order block that is async'(provider) {
    const { mocker, o } = arrange(provider);
    o.find(1);
    const block: () => unknown = async () => {
      await o.load(1);
      o.find(2);
    };
    void o.load(1);
    fails('INVALID_EXPRESSION', () => mocker.verifyInOrder(block));
  },
};
