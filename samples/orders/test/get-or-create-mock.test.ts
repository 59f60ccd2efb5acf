// A bare Mocker. getOrCreateMock gives the mock that the component holds, whichever comes first.
import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { Cancellation } from '../src/cancellation.js';
import { OrderStore, Payments } from '../src/ports.js';
import { paidOrder } from './data.js';

test('refunds a paid order (mock set up before construction)', async () => {
  using mocker = new Mocker();
  const orders = mocker.getOrCreateMock(OrderStore, { key: 'primary' });
  orders.setup((x) => x.find('A-17')).resolves(paidOrder);
  const cancellation = mocker.createInstance(Cancellation);

  expect(await cancellation.cancel('A-17')).toBe(true);

  mocker.verify(Payments, (x) => x.refund('pay-1'), Times.once);
  orders.verify((x) => x.save({ ...paidOrder, status: 'cancelled' }), Times.once);
});

test('refunds only once (mock set up after construction)', async () => {
  using mocker = new Mocker();
  const cancellation = mocker.createInstance(Cancellation);
  const orders = mocker.getOrCreateMock(OrderStore);
  orders.setup((x) => x.find('A-17')).resolves(paidOrder, { ...paidOrder, status: 'cancelled' });

  expect(await cancellation.cancel('A-17')).toBe(true);
  expect(await cancellation.cancel('A-17')).toBe(false);

  mocker.verifyAnyArgs(Payments, 'refund', Times.once);
});
