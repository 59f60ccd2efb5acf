import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';

test('a write is not shown as a near miss of a call to the same name', () => {
  const mocker = new Mocker();
  const api = mocker.getOrCreateMock<{ level: any }>('api');
  api.setup((x) => x.level(2)).returns(0);
  api.instance.level = 1;

  expect(() => mocker.verifyInOrder(() => api.instance.level(2))).toThrow(
    /Actual calls:\n {2}api.level = 1$/,
  );
  expect(() => mocker.verifyAll()).toThrow('Unused:\n  api.level(2)\n\n');
});
