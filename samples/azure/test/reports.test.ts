import { Mocker, Times } from 'mockwire';
import {
  addCredential,
  createHttpRequest,
  createInvocationContext,
  createPages,
} from 'mockwire/azure';
import { expect, test } from 'vitest';
import { Reports, type Archive } from '../src/reports.js';

test('answers with the first page', async () => {
  using mocker = new Mocker();
  const auth = addCredential(mocker);
  mocker
    .getOrCreateMock<Archive>()
    .setup((x) => x.list('2024', 'token-1'))
    .calls(() => createPages(['q1', 'q2', 'q3']));
  const request = createHttpRequest({ params: { year: '2024' } });

  const response = await mocker
    .createInstance(Reports)
    .handle(request, createInvocationContext().context);

  expect(response.jsonBody).toEqual(['q1', 'q2']);
  auth.verifyRequested('api://archive/.default', Times.once);
});

test('logs a failed sign-in', async () => {
  using mocker = new Mocker();
  addCredential(mocker).failWith(new Error('No identity'));
  const { context, logs } = createInvocationContext();

  const response = await mocker.createInstance(Reports).handle(createHttpRequest(), context);

  expect(response.status).toBe(503);
  logs.verifyLogged('error', 'No identity', Times.once);
});
