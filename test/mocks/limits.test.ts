import { Arg, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf } from '../container/failure.js';
import { loose } from './outcomes.js';

test('a count of zero is a count', () => {
  expect([Times.exactly(0), Times.atMost(0)].map(String)).toEqual(['never', 'never']);
});

test('a captor gives its last value', () => {
  const { mock, api } = loose();
  const captor = Arg.captor();
  api.f(1);
  api.f(2);
  mock.verify((x) => x.f(captor.capture()));
  expect(captor.last).toBe(2);
});

test('a function mock can be listed in verifyInOrder, which does not call it', () => {
  const { mock, mocker, api } = loose();
  api(1);
  api(2);
  mocker.verifyInOrder(() => (api(1), api(2)));
  expect(errorOf(() => mocker.verifyInOrder(() => (api(2), api(1)))).code).toBe('WRONG_ORDER');
  expect(mock.calls).toHaveLength(2);
});

test('a long text is set against a value of another type as a whole', () => {
  const { mock, api } = loose();
  const text = 'a'.repeat(150);
  api.list(text.split(''));
  api.text(text);
  const message = (expression: (x: any) => unknown) =>
    errorOf(() => mock.verify(expression)).message;
  expect(message((x) => x.list(text))).not.toContain('from character');
  expect(message((x) => x.text(text.split('')))).not.toContain('from character');
});

test('a huge boxed string goes to the diff as text', () => {
  const { mock, api } = loose();
  api.f(Object(Symbol('a'.repeat(60_000))));
  expect((errorOf(() => mock.verify((x) => x.f(1))) as any).actual).toBeTypeOf('string');
});

test('a getter from a descriptor reads the mock', () => {
  const { api } = loose();
  api.size = 3;
  expect(Object.getOwnPropertyDescriptor(api, 'size')?.get?.()).toBe(3);
});
