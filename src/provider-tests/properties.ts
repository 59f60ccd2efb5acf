import assert from 'node:assert/strict';
import { Arg, Times } from '../index.js';
import { arrange, fails, rejected, type Cases } from './support.js';

export const properties: Cases = {
  'sets up a getter, a field and a member of unknown kind'(provider) {
    const { orders, shop, o, s } = arrange(provider);
    orders.setup((x) => x.isOpen).returns(false);
    orders.setup((x) => x.label).returns('field');
    shop.setup((x) => x.name).returns('unknown');
    assert.deepEqual([o.isOpen, o.label, s.name], [false, 'field', 'unknown']);
  },

  'reads values in turn'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.name).returns('a', 'b');
    assert.deepEqual([s.name, s.name, s.name], ['a', 'b', 'b']);
  },

  'throws on a read'(provider) {
    const { orders, o } = arrange(provider);
    orders.setup((x) => x.isOpen).throws(new RangeError('closed'));
    assert.throws(() => o.isOpen, RangeError);
  },

  'remembers what is written, undefined included'(provider) {
    const { o, s } = arrange(provider);
    o.label = 'a';
    s.name = 'b';
    assert.deepEqual([o.label, s.name], ['a', 'b']);
    Reflect.set(s, 'name', undefined);
    assert.equal(s.name, undefined);
  },

  'lets the later of a write and a setup win'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.name).returns('first');
    s.name = 'written';
    assert.equal(s.name, 'written');
    shop.setup((x) => x.name).returns('last');
    assert.equal(s.name, 'last');
  },

  'runs a write setup for matching values only'(provider) {
    const { shop, s } = arrange(provider);
    shop
      .setupSet((x) => {
        x.name = 'bad';
      })
      .throws(new RangeError('no'));
    s.name = 'good';
    assert.throws(() => {
      s.name = 'bad';
    }, RangeError);
    assert.equal(s.name, 'good');
  },

  'gives a write callback the value'(provider) {
    const { shop, s } = arrange(provider);
    const seen: unknown[] = [];
    shop
      .setupSet((x) => {
        x.name = Arg.any();
      })
      .calls((value) => void seen.push(value));
    s.name = 'a';
    s.name = 'b';
    assert.deepEqual(seen, ['a', 'b']);
  },

  'verifies writes by member, value and count'(provider) {
    const { shop, s } = arrange(provider);
    s.name = 'a';
    s.name = 'b';
    shop.verifySet((x) => {
      x.name = 'a';
    });
    shop.verifySet((x) => {
      x.name = Arg.any();
    }, Times.exactly(2));
    rejected(() =>
      shop.verifySet((x) => {
        x.name = 'c';
      }),
    );
    rejected(() =>
      shop.verifySet((x) => {
        x.name = 'a';
      }, Times.never),
    );
    rejected(() =>
      shop.verifySet((x) => {
        x.tags = Arg.any();
      }),
    );
  },

  'judges a written value as it was'(provider) {
    const { shop, s } = arrange(provider);
    s.tags = ['a'];
    s.tags.push('b');
    shop.verifySet((x) => {
      x.tags = ['a'];
    });
    rejected(() =>
      shop.verifySet((x) => {
        x.tags = ['a', 'b'];
      }),
    );
  },

  'verifies reads of a getter'(provider) {
    const { orders, o } = arrange(provider);
    rejected(() => orders.verify((x) => x.isOpen));
    assert.equal(o.isOpen, undefined);
    orders.verify((x) => x.isOpen, Times.once);
    rejected(() => orders.verify((x) => x.isOpen, Times.never));
  },

  'verifies reads of a property that was set up'(provider) {
    const { shop, s } = arrange(provider);
    shop.setup((x) => x.name).returns('a');
    rejected(() => shop.verify((x) => x.name));
    assert.equal(s.name, 'a');
    shop.verify((x) => x.name, Times.once);
  },

  'never claims that a property which was read was not'(provider) {
    const { shop, s } = arrange(provider);
    assert.ok(s.name);
    rejected(() => shop.verify((x) => x.name, Times.never));
  },

  'refuses a write expression that writes nothing, and the reverse'(provider) {
    const { shop } = arrange(provider);
    fails('INVALID_EXPRESSION', () => shop.verifySet((x) => x.name, Times.never));
    fails('INVALID_EXPRESSION', () => shop.setupSet((x) => void x.send()));
    fails('INVALID_EXPRESSION', () => shop.verify((x) => (x.name = 'a'), Times.never), /verifySet/);
    fails('INVALID_EXPRESSION', () => shop.setup((x) => (x.name = 'a')), /setupSet/);
  },
};
