// Under the strict preset, a call that the test did not set up fails the test.
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { Cancellation } from '../src/cancellation.js';
import { OrderStore } from '../src/ports.js';
import { paidOrder } from './data.js';
import { EagerCancellation } from './faulty/eager-cancellation.js';

async function ignoresACancelledOrder(
  Service: typeof Cancellation,
  preset: 'strict' | 'lenient',
): Promise<void> {
  using mocker = new Mocker({ preset });
  const orders = mocker.getOrCreateMock(OrderStore, { key: 'primary' });
  orders.setup((x) => x.find('A-17')).resolves({ ...paidOrder, status: 'cancelled' });

  expect(await mocker.createInstance(Service).cancel('A-17')).toBe(false);
}

test('a cancelled order is left alone', async () => {
  await ignoresACancelledOrder(Cancellation, 'strict');
});

test('lenient mocks let a second refund through', async () => {
  await ignoresACancelledOrder(EagerCancellation, 'lenient');
});

test('strict mocks catch it, even though the service swallows the error', async () => {
  await expect(ignoresACancelledOrder(EagerCancellation, 'strict')).rejects.toMatchObject({
    code: 'UNCONFIGURED_CALL',
    message: expect.stringMatching(/Payments\.refund\(.pay-1.\)/),
  });
});
