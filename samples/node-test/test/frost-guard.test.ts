import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mocker, Times } from 'mockwire';
import { asNodeTest, nodeTestProvider } from 'mockwire/node-test';
import { Forecast, FrostGuard, Heaters } from '../src/frost-guard.js';

await test('heats before a cold night', async () => {
  using mocker = new Mocker({ provider: nodeTestProvider });
  asNodeTest(mocker.getOrCreateMock(Forecast)).lowTonight.mock.mockImplementation(async () => -2);

  await mocker.createInstance(FrostGuard).prepare('north');

  const { calls } = asNodeTest(mocker.getOrCreateMock(Heaters)).switchOn.mock;
  assert.deepEqual(
    calls.map((call) => call.arguments),
    [['north']],
  );
});

await test('leaves the heaters off on a mild night', async () => {
  using mocker = new Mocker({ provider: nodeTestProvider });
  mocker
    .getOrCreateMock(Forecast)
    .setup((x) => x.lowTonight('north'))
    .resolves(3);

  await mocker.createInstance(FrostGuard).prepare('north');

  mocker.verifyAll();
  mocker.verifyNoOtherCalls(Heaters);
});

await test('heats when there is no forecast', async () => {
  using mocker = new Mocker({ provider: nodeTestProvider });
  mocker
    .getOrCreateMock(Forecast)
    .setup((x) => x.lowTonight('north'))
    .rejects(new Error('offline'));

  await mocker.createInstance(FrostGuard).prepare('north');

  mocker.verify(Heaters, (x) => x.switchOn('north'), Times.once);
});
