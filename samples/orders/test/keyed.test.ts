// Two dependencies of one type get a mock each, so a test can tell which of them was used.
import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { OrderBook } from '../src/order-book.js';
import { OrderStore } from '../src/ports.js';
import { paidOrder } from './data.js';
import { SwappedOrderBook } from './faulty/swapped-order-book.js';

async function writesToThePrimary(Book: typeof OrderBook): Promise<void> {
  using mocker = new Mocker();
  const primary = mocker.getOrCreateMock(OrderStore, { key: 'primary' });

  await mocker.createInstance(Book).changeEmail(paidOrder, 'new@example.com');

  primary.verify((x) => x.save({ ...paidOrder, email: 'new@example.com' }), Times.once);
  mocker.verifyNoOtherCalls();
}

test('writes go to the primary', async () => {
  await writesToThePrimary(OrderBook);
});

test('the same test fails when primary and replica are swapped', async () => {
  await expect(writesToThePrimary(SwappedOrderBook)).rejects.toMatchObject({
    code: 'VERIFICATION_FAILED',
    message: expect.stringMatching(/primary.*save\(/),
  });
});

test('listings come from the replica', async () => {
  using mocker = new Mocker();
  const replica = mocker.getOrCreateMock(OrderStore, { key: 'replica' });
  replica.setup((x) => x.findByEmail(paidOrder.email)).resolves([paidOrder]);

  expect(await mocker.createInstance(OrderBook).history(paidOrder.email)).toEqual([paidOrder]);

  mocker.verifyNoOtherCalls(mocker.getRequiredMock(OrderStore, { key: 'primary' }));
});

test('asking for "the" store is refused when there are two', () => {
  using mocker = new Mocker();
  mocker.createInstance(OrderBook);

  expect(() => mocker.getOrCreateMock(OrderStore)).toThrow(/primary.*replica/s);
});
