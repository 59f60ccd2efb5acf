import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { OrderBook } from './src/order-book.js';
import { OrderStore } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

const test = mockerTest(OrderBook);

test('lists from the replica', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(OrderStore, { key: 'replica' })
    .setup((x) => x.findByEmail(cart.email))
    .resolves([order]);
  expect(await component.history(cart.email)).toEqual([order]);
});

test('writes to the primary', async ({ component, mocker }) => {
  await component.changeEmail(order, 'bo@example.org');
  mocker
    .getOrCreateMock(OrderStore, { key: 'primary' })
    .verify((x) => x.save({ ...order, email: 'bo@example.org' }), Times.once);
});
