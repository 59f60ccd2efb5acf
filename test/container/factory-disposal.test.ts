import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf, failure } from './failure.js';

test("what a factory makes is disposed once, and the test's own values never", async () => {
  const disposed: string[] = [];
  const part = (name: string) => ({ dispose: () => disposed.push(name) });
  const mocker = new Mocker()
    .addType('given', { useValue: part('given') })
    .addType('passed on', { useFactory: (m) => m.getObject('given') })
    .addType('a', { useFactory: () => part('a') })
    .addType('b', { useFactory: () => part('b') })
    .addType('a again', { useFactory: (m) => m.getObject('a') })
    .addType('number', { useFactory: () => 1 });
  for (const token of ['passed on', 'a', 'b', 'a again', 'number']) mocker.getObject(token);
  await mocker.disposeAsync();
  await mocker.disposeAsync();
  expect(disposed).toEqual(['b', 'a']);
});

test('each failed clean-up is named, and kept as a cause', () => {
  const cause = new Error('stuck');
  const fail = () => {
    throw cause;
  };
  class Pool {
    dispose = fail;
  }
  const mocker = new Mocker();
  mocker.createInstance(Pool);
  mocker.onDispose(fail);
  const error = errorOf(() => mocker.dispose());
  expect(error.message).toMatchInlineSnapshot(`
    "Dispose met 2 errors:
      An onDispose() callback threw: stuck
      Pool.dispose() threw: stuck"
  `);
  expect((error.cause as AggregateError).errors.map((each) => each.cause)).toEqual([cause, cause]);
});

test('a factory cannot wait for another inside an async build', async () => {
  const mocker = new Mocker()
    .addType('slow', { useFactory: async () => 1 })
    .addType('a', { useFactory: (m) => m.getObject('slow') });
  await expect(mocker.getObjectAsync('a')).rejects.toMatchObject({ code: 'ASYNC_REQUIRED' });
});

test('after a reset, unused setups fail dispose again', () => {
  const mocker = new Mocker({ preset: 'strict' });
  const mock = mocker.getOrCreateMock<any>('api');
  mocker.getObject('api');
  errorOf(() => mock.verify((x) => x.f()));
  mocker.reset();
  mock.setup((x) => x.f());
  expect(failure(() => mocker.dispose())).toContain('[UNUSED_SETUPS]');
});
