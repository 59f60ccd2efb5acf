import assert from 'node:assert/strict';
import { arrange, fails, type Cases } from './support.js';

const strict = { preset: 'strict' } as const;

export const presets: Cases = {
  'lenient allows stray calls and unused setups'(provider) {
    const { mocker, orders, o } = arrange(provider);
    orders.setup((x) => x.find(1)).returns('one');
    assert.equal(o.find(2), undefined);
    mocker.dispose();
  },

  'strict passes when setups and calls agree'(provider) {
    const { mocker, orders, o } = arrange(provider, strict);
    orders.setup((x) => x.find(1)).returns('one');
    assert.equal(o.find(1), 'one');
    mocker.dispose();
  },

  'strict throws at a stray call, and again at dispose'(provider) {
    const { mocker, o, s } = arrange(provider, strict);
    fails('UNCONFIGURED_CALL', () => o.find(1), /find\(1\)/);
    fails('UNCONFIGURED_CALL', () => s.user.find(2), /user\.find\(2\)/);
    fails('UNCONFIGURED_CALL', () => mocker.dispose(), /find\(1\)[^]*user\.find\(2\)/);
  },

  'strict throws at a call with other arguments'(provider) {
    const { orders, o } = arrange(provider, strict);
    orders.setup((x) => x.find(1)).returns('one');
    fails('UNCONFIGURED_CALL', () => o.find(2), /find\(2\)[^]*find\(1\)/);
  },

  'strict throws at an unconfigured getter, but not at a write'(provider) {
    const { o } = arrange(provider, strict);
    o.label = 'a';
    assert.equal(o.label, 'a');
    fails('UNCONFIGURED_CALL', () => o.isOpen, /isOpen/);
  },

  'strict throws at a stray call at the end of a chain'(provider) {
    const { shop, s } = arrange(provider, strict);
    shop.setup((x) => x.table('a').where(1).first()).returns('row');
    fails('UNCONFIGURED_CALL', () => s.table('a').where(2));
  },

  'strict reports an unused setup at dispose'(provider) {
    const { mocker, orders } = arrange(provider, strict);
    orders.setup((x) => x.find(1)).returns('one');
    fails('UNUSED_SETUPS', () => mocker.dispose(), /find\(1\)/);
  },

  'strict reports unused setups after a failed check that was caught'(provider) {
    const { mocker, orders } = arrange(provider, strict);
    orders.setup((x) => x.find(1)).returns('one');
    fails('VERIFICATION_FAILED', () => orders.verify((x) => x.find(1)));
    fails('UNUSED_SETUPS', () => mocker.dispose());
  },

  'each flag works alone'(provider) {
    const calls = arrange(provider, { behavior: { failOnUnconfigured: true } });
    calls.orders.setup((x) => x.find(1)).returns('one');
    calls.mocker.dispose();
    fails('UNCONFIGURED_CALL', () =>
      arrange(provider, { behavior: { failOnUnconfigured: true } }).o.find(1),
    );

    const setups = arrange(provider, { ...strict, behavior: { failOnUnconfigured: false } });
    setups.orders.setup((x) => x.find(1)).returns('one');
    setups.o.find(2);
    fails('UNUSED_SETUPS', () => setups.mocker.dispose());
  },

  'a change of preset reaches existing mocks'(provider) {
    const { mocker, o } = arrange(provider);
    o.find(1);
    mocker.useStrictPreset();
    fails('UNCONFIGURED_CALL', () => o.find(1));
    mocker.useLenientPreset();
    assert.equal(o.find(1), undefined);
    mocker.behavior.failOnUnconfigured = true;
    fails('UNCONFIGURED_CALL', () => o.find(1));
  },

  'a stray call on a standalone mock fails at dispose too'(provider) {
    const { mocker } = arrange(provider, strict);
    const { instance } = mocker.createStandaloneMock<() => void>();
    fails('UNCONFIGURED_CALL', () => instance());
    fails('UNCONFIGURED_CALL', () => mocker.dispose());
  },

  'reset forgets a stray call'(provider) {
    const { mocker, orders, o } = arrange(provider, strict);
    fails('UNCONFIGURED_CALL', () => o.find(1));
    orders.reset();
    mocker.dispose();
  },
};
