import { Mocker, Times } from 'mockwire';
import { addLogger } from 'mockwire/logging';
import { expect, test } from 'vitest';
import { Payouts, type Bank } from '../src/logging.js';

test('warns when the bank is down', async () => {
  using mocker = new Mocker();
  const logs = addLogger(mocker);
  const error = new Error('bank is down');
  mocker
    .getOrCreateMock<Bank>()
    .setup((x) => x.send(7))
    .rejects(error);

  await mocker.createInstance(Payouts).pay(7);

  logs.verifyLogged('warn', 'payout 7 postponed', Times.once);
  expect(logs.entries).toMatchObject([{ fields: { payout: 7 }, error }]);
});
