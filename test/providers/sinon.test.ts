import { Mocker, token } from 'mockwire';
import { asSinon, sinonProvider } from 'mockwire/sinon';
import sinon, { type SinonSpy } from 'sinon';
import { expect, test, vi } from 'vitest';
import { FEED, FORMAT, Rates } from './subjects.js';

const mocker = (preset?: 'strict') => new Mocker({ provider: sinonProvider, preset });

test.for<[string, () => unknown]>([
  ['a method of a class', () => mocker().getObject(Rates).lookUp],
  ['a member of unknown kind', () => mocker().getObject(FEED).publish],
  ['a nested member', () => mocker().getObject(FEED).admin.purge],
  ['a function', () => mocker().getObject(FORMAT)],
  ['the view of a function', () => asSinon(mocker().getOrCreateMock(FORMAT))],
])('sinon.assert passes and fails on %s', ([, make]) => {
  const spy = make() as SinonSpy;
  const later = sinon.spy();
  sinon.assert.notCalled(spy);
  expect(() => sinon.assert.called(spy)).toThrow(/never called/);

  spy('a');
  later();

  sinon.assert.calledOnceWithExactly(spy, sinon.match.string);
  sinon.assert.callCount(spy, 1);
  sinon.assert.callOrder(spy, later);
  sinon.assert.calledWith(spy.firstCall, 'a');
  expect(() => sinon.assert.notCalled(spy)).toThrow(/called once/);
  expect(() => sinon.assert.calledTwice(spy)).toThrow(/called once/);
  expect(() => sinon.assert.calledWith(spy, 'b')).toThrow(/to be called with/);
  expect(() => sinon.assert.neverCalledWith(spy, sinon.match.string)).toThrow(/never be called/);
  expect(() => sinon.assert.threw(spy)).toThrow(/did not throw/);
  expect(() => sinon.assert.callOrder(later, spy)).toThrow(/in order/);
});

test('withArgs leaves other arguments to the setups, which outlive a reset of the stub', () => {
  const rates = mocker().getOrCreateMock(Rates);
  rates.setup((x) => x.lookUp('USD')).returns(1);
  asSinon(rates).lookUp.withArgs(sinon.match(/^E/)).returns(2);
  expect([rates.instance.lookUp('EUR'), rates.instance.lookUp('USD')]).toEqual([2, 1]);

  asSinon(rates).lookUp.reset();

  expect([rates.instance.lookUp('EUR'), rates.instance.lookUp('USD')]).toEqual([undefined, 1]);
});

test('yields counts as a stub', () => {
  const rates = mocker('strict').getOrCreateMock(Rates);
  const callback = vi.fn();
  asSinon(rates).lookUp.yields(5);

  rates.instance.lookUp('EUR', callback);

  expect(callback).toHaveBeenCalledExactlyOnceWith(5);
});

test('a member may be named like a method of a stub', () => {
  const cache = mocker().getOrCreateMock(token<{ get(): number; reset(): number }>('Cache'));
  asSinon(cache).get.returns(1);
  asSinon(cache).reset.returns(2);

  expect([cache.instance.get(), cache.instance.reset()]).toEqual([1, 2]);
});

test('the default sandbox does not hold the stubs', () => {
  const rates = mocker().getOrCreateMock(Rates);
  const held = sinon.stub();
  held();
  rates.instance.lookUp('EUR');

  sinon.resetHistory();

  expect([held.callCount, asSinon(rates).lookUp.callCount]).toEqual([0, 1]);
});
