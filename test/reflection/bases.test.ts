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
