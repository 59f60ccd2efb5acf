import assert from 'node:assert/strict';
import { Arg, Times } from '../index.js';
import { arrange, fails, Orders, rejected, SHOP, type Cases } from './support.js';

/** Verifies after 0 to 4 calls, and expects a pass for exactly the listed counts. */
function passesFor(times: Times | undefined, counts: number[]): Cases[string] {
  return (provider) => {
    const { mocker, orders, o } = arrange(provider);
    for (let count = 0; count <= 4; count++) {
      for (const verify of [
        () => orders.verify((x) => x.find(1), times),
        () => mocker.verify(Orders, (x) => x.find(1), times),
        () => mocker.verify(orders, (x) => x.find(1), times),
        () => mocker.verifyAnyArgs(Orders, 'send', times),
      ]) {
        if (counts.includes(count)) verify();
        else rejected(verify);
      }
      o.find(1);
      o.find(2);
      o.send(...Array.from({ length: count }, () => count));
    }
  };
}

export const verification: Cases = {
  async 'waitFor waits for a call, and fails if it does not come'(provider) {
    const { orders, o } = arrange(provider);
    void Promise.resolve().then(() => o.find(1));
    await orders.waitFor((x) => x.find(1), Times.once);
    orders.verifyAnyArgs('find', Times.once);
    rejected(() => orders.verifyAnyArgs('find', Times.never));
    await assert.rejects(
      orders.waitFor((x) => x.find(2), Times.once, { timeout: 10 }),
      { code: 'VERIFICATION_FAILED' },
    );
  },

  'no count means at least once': passesFor(undefined, [1, 2, 3, 4]),
  'Times.once': passesFor(Times.once, [1]),
  'Times.never': passesFor(Times.never, [0]),
  'Times.exactly': passesFor(Times.exactly(2), [2]),
  'Times.atLeast': passesFor(Times.atLeast(2), [2, 3, 4]),
  'Times.atMost': passesFor(Times.atMost(2), [0, 1, 2]),
  'Times.between': passesFor(Times.between(1, 3), [1, 2, 3]),

  'a call on one mock does not verify another'(provider) {
    const { shop, o } = arrange(provider);
    o.send(1);
    rejected(() => shop.verify((x) => x.send(1)));
  },

  'verifyNoOtherCalls wants every call verified'(provider) {
    const { mocker, orders, o } = arrange(provider);
    mocker.verifyNoOtherCalls();
    o.find(1);
    o.find(2);
    orders.verify((x) => x.find(1));
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls(), /find\(2\)/);
    fails('UNVERIFIED_CALLS', () => orders.verifyNoOtherCalls(), /find\(2\)/);
    mocker.verifyAnyArgs(orders, 'find');
    mocker.verifyNoOtherCalls();
    o.find(1);
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls());
  },

  'verifyNoOtherCalls does not excuse a call that a setup answered'(provider) {
    const { mocker, orders, o } = arrange(provider);
    orders.setup((x) => x.find(1)).returns('one');
    o.find(1);
    mocker.verifyAll();
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls());
  },

  'verifyNoOtherCalls does not credit a failed verification'(provider) {
    const { mocker, orders, o } = arrange(provider);
    o.find(1);
    rejected(() => orders.verify((x) => x.find(1), Times.exactly(2)));
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls());
  },

  'verifyNoOtherCalls counts writes but not reads'(provider) {
    const { mocker, orders, o, s } = arrange(provider);
    assert.ok(!o.isOpen && o.label && s.user.profile);
    mocker.verifyNoOtherCalls();
    o.label = 'a';
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls(), /label = /);
    orders.verifySet((x) => {
      x.label = 'a';
    });
    mocker.verifyNoOtherCalls();
  },

  'verifyNoOtherCalls looks only at the mocks it is given'(provider) {
    const { mocker, orders, shop, s } = arrange(provider);
    s.send(1);
    mocker.verifyNoOtherCalls(Orders);
    orders.verifyNoOtherCalls();
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls(Orders, SHOP));
    fails('UNVERIFIED_CALLS', () => mocker.verifyNoOtherCalls(shop));
  },

  'verifyInOrder follows calls across mocks and skips others'(provider) {
    const { mocker, o, s } = arrange(provider);
    o.find(1);
    o.find(9);
    s.user.find(2);
    s.send(3);
    mocker.verifyInOrder(() => {
      o.find(1);
      s.user.find(Arg.any());
      s.send(3);
    });
    fails('WRONG_ORDER', () =>
      mocker.verifyInOrder(() => {
        s.send(3);
        o.find(1);
      }),
    );
    fails('WRONG_ORDER', () =>
      mocker.verifyInOrder(() => {
        o.find(1);
        s.send(4);
      }),
    );
  },

  'verifyInOrder uses each call once'(provider) {
    const { mocker, o } = arrange(provider);
    const twice = (): void => {
      o.find(1);
      o.find(1);
    };
    o.find(1);
    fails('WRONG_ORDER', () => mocker.verifyInOrder(twice));
    o.find(1);
    mocker.verifyInOrder(twice);
  },

  'verifyInOrder covers writes'(provider) {
    const { mocker, o } = arrange(provider);
    o.label = 'a';
    o.find(1);
    mocker.verifyInOrder(() => {
      o.label = 'a';
      o.find(1);
    });
    fails('WRONG_ORDER', () =>
      mocker.verifyInOrder(() => {
        o.find(1);
        o.label = 'a';
      }),
    );
  },

  'verifyInOrder covers chains with calls in the middle'(provider) {
    const { mocker, shop, o, s } = arrange(provider);
    shop.setup((x) => x.table(Arg.any()).where(1).first()).returns('row');
    s.table('a').where(1).first();
    o.find(1);
    mocker.verifyInOrder(() => {
      s.table('a').where(1).first();
      o.find(1);
    });
    fails('WRONG_ORDER', () =>
      mocker.verifyInOrder(() => {
        s.table('b').where(1).first();
        o.find(1);
      }),
    );
  },

  'verifyInOrder runs no setup, records no call and marks its calls verified'(provider) {
    const { mocker, orders, o } = arrange(provider, { preset: 'strict' });
    orders.setup((x) => x.find(1)).returns('a', 'b');
    o.find(1);
    mocker.verifyInOrder(() => void o.find(1));
    mocker.verifyNoOtherCalls();
    assert.equal(orders.calls.length, 1);
    assert.equal(o.find(1), 'b');
  },

  'mocks work again after a verifyInOrder block throws'(provider) {
    const { mocker, orders, o } = arrange(provider);
    assert.throws(
      () =>
        mocker.verifyInOrder(() => {
          throw new RangeError('mine');
        }),
      RangeError,
    );
    o.find(1);
    orders.verify((x) => x.find(1), Times.once);
  },

  'verifyAll wants every setup used'(provider) {
    const { mocker, orders, shop, o, s } = arrange(provider);
    orders.setup((x) => x.find(1)).returns('one');
    shop.setup((x) => x.name).returns('a');
    shop
      .setupSet((x) => {
        x.tags = [];
      })
      .calls(() => {});
    o.find(2);
    fails('UNUSED_SETUPS', () => mocker.verifyAll(), /find\(1\)/);
    o.find(1);
    fails('UNUSED_SETUPS', () => mocker.verifyAll(), /name/);
    assert.equal(s.name, 'a');
    fails('UNUSED_SETUPS', () => mocker.verifyAll(), /tags/);
    s.tags = [];
    mocker.verifyAll();
  },

  'verifyAll reports a setup that a later one hides'(provider) {
    const { mocker, orders, o } = arrange(provider);
    orders.setup((x) => x.find(1)).returns('hidden');
    orders.setup((x) => x.find(Arg.any())).returns('any');
    o.find(1);
    fails('UNUSED_SETUPS', () => mocker.verifyAll(), /find\(1\)/);
  },
};
