import { EventEmitter } from 'node:events';
import { mock as nodeMock } from 'node:test';
import { spyOn as jestSpyOn } from 'jest-mock';
import { Mocker, Times } from 'mockwire';
import sinon from 'sinon';
import { describe, expect, test, vi } from 'vitest';
import { codeOf } from '../../trust/outcome.js';
import { everyProvider } from '../../trust/providers.js';

class Door {
  open(_code: number): string {
    return 'real';
  }
  get colour(): string {
    return 'real';
  }
}

type Spy = (door: Door, result?: string) => () => void;
const spies: Record<string, Spy> = {
  'vi.spyOn'(door, result) {
    const spy = vi.spyOn(door, 'open');
    if (result) spy.mockReturnValue(result);
    return () => spy.mockRestore();
  },
  'jest.spyOn'(door, result) {
    const spy = jestSpyOn(door, 'open');
    if (result) spy.mockReturnValue(result);
    return () => spy.mockRestore();
  },
  'mock.method'(door, result) {
    const spy = result
      ? nodeMock.method(door, 'open', () => result)
      : nodeMock.method(door, 'open');
    return () => spy.mock.restore();
  },
  sinon(door, result) {
    const spy = result ? sinon.stub(door, 'open').returns(result) : sinon.spy(door, 'open');
    return () => spy.restore();
  },
};

describe.each(Object.entries(spies))('%s', (name, spy) => {
  // A library refuses, or takes for its own, a function that another of its kind has made.
  const providers = everyProvider.filter((each) =>
    ['reflection', 'ts-mockito', name === 'vi.spyOn' && 'vitest-fn'].includes(each.name),
  );

  test.for(providers)('runs no real code and hides no call, on $name', (provider) => {
    for (const result of [undefined, 'stubbed']) {
      const door = new Mocker({ provider }).getOrCreateMock(Door);
      door.setup((x) => x.open(1)).returns('set up');
      const restore = spy(door.instance, result);
      expect([door.instance.open(1), door.instance.open(2)]).toEqual([result ?? 'set up', result]);
      restore();
      expect(door.instance.open(1)).toBe('set up');
      expect(codeOf(() => door.verify((x) => x.open(2), Times.never))).toBe('VERIFICATION_FAILED');
      door.verify((x) => x.open(1), Times.exactly(2));
      door.verify((x) => x.open(2), Times.once);
      door.verifyNoOtherCalls();
    }
  });

  test('on a partial mock, never does not pass for a call that came', () => {
    for (const result of [undefined, 'stubbed']) {
      const door = new Mocker().createPartialMock(Door);
      spy(door.instance, result);
      expect(door.instance.open(1)).toBe(result ?? 'real');
      expect(['NOT_OBSERVABLE', 'VERIFICATION_FAILED']).toContain(
        codeOf(() => door.verify((x) => x.open(1), Times.never)),
      );
    }
  });
});

test("the runner's own assertions see the spy", () => {
  const { instance } = new Mocker().getOrCreateMock(Door);
  const spy = vi.spyOn(instance, 'open');
  instance.open(1);
  expect(spy).toHaveBeenCalledWith(1);
  expect(Reflect.get(instance, 'open')).toHaveBeenCalledWith(1);
});

test('a spy on a getter runs no real code and hides no read', () => {
  const door = new Mocker().getOrCreateMock(Door);
  const spy = vi.spyOn(door.instance, 'colour', 'get');
  expect(door.instance.colour).toBeUndefined();
  spy.mockReturnValue('red');
  expect(door.instance.colour).toBe('red');
  door.verify((x) => x.colour, Times.exactly(2));
});

describe('a partial mock whose constructor binds methods', () => {
  class Listener {
    bus = new EventEmitter();
    onArrow = () => {};
    constructor() {
      this.rebound = this.rebound.bind(this);
      this.bus.on('a', this.onBound.bind(this));
      this.bus.on('a', () => this.onCalled());
      this.listen();
    }
    listen() {
      this.bus.on('a', this.onArrow);
    }
    onBound() {}
    onCalled() {}
    rebound() {}
  }

  test.for([
    ['onBound', 'NOT_OBSERVABLE'],
    ['onArrow', 'NOT_OBSERVABLE'],
    ['onCalled', 'VERIFICATION_FAILED'],
    ['rebound', 'VERIFICATION_FAILED'],
  ] as const)('never on %s gives %s', ([method, code]) => {
    const listener = new Mocker().createPartialMock(Listener);
    listener.instance.bus.emit('a');
    listener.instance.rebound();
    expect(codeOf(() => listener.verify((x) => x[method](), Times.never))).toBe(code);
  });
});
