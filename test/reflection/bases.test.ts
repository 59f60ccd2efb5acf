import { EventEmitter } from 'node:events';
import { Agent } from 'node:https';
import { Transform } from 'node:stream';
import { inject, injectable } from 'inversify';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';

test.each([EventEmitter, Transform, Agent, Error, Map])(
  'the options of %o are not injected',
  (Base) => {
    class Sub extends (Base as new () => object) {}
    expect(new Mocker().createInstance(Sub)).toBeInstanceOf(Base);
  },
);

test('spreading something other than its arguments does not make a constructor inherit', () => {
  @injectable()
  class Base {
    constructor(@inject('name') readonly name: unknown) {}
  }
  const fixed = ['fixed'] as const;
  class Sub extends Base {
    constructor() {
      super(...fixed);
    }
  }
  const mocker = new Mocker();
  expect(mocker.createInstance(Sub).name).toBe('fixed');
  expect(mocker.tryGetMock('name')).toBeUndefined();
});

test("a rest parameter that is spread into super() stands for the base's parameters", () => {
  @injectable()
  class Base {
    constructor(
      readonly first: unknown,
      @inject('name') readonly name: unknown,
      readonly last: unknown,
    ) {}
  }
  class Sub extends (Base as new (...args: unknown[]) => Base) {
    constructor(
      @inject('own') readonly own: unknown,
      ...args: unknown[]
    ) {
      super('first', ...args, 'last');
    }
  }
  const mocker = new Mocker().addType('name', { useValue: 'Ada' }).addType('own', { useValue: 1 });
  expect(mocker.createInstance(Sub)).toEqual({ own: 1, first: 'first', name: 'Ada', last: 'last' });
});
