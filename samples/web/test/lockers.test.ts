import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expressRequest, startExpress } from 'mockwire/web';
import { expect } from 'vitest';
import { createApp, Lockers } from '../src/lockers.js';

const test = mockerTest(Lockers);

test('a courier opens a locker', async ({ component, mockOf }) => {
  const web = expressRequest({ method: 'POST', params: { id: 12 }, roles: ['courier'] });

  const { body } = await web.run((req, res) => component.open(req, res));

  expect(body).toEqual({ opened: '12' });
  mockOf('doors').verify((x) => x.open('12'), Times.once);
});

test('the running application turns a stranger away', async ({ component, mocker }) => {
  const { fetch } = await startExpress(mocker, createApp(component));

  expect((await fetch('/lockers/12', { method: 'POST' })).status).toBe(401);
  mocker.verifyNoOtherCalls();
});
