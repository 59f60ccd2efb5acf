import { Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { Cancellation } from './src/cancellation.js';
import { Inventory, OrderStore, Payments } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

const test = mockerTest(Cancellation);

test('undoes a paid order', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(OrderStore)
    .setup((x) => x.find('o-1'))
    .resolves(order);
  expect(await component.cancel('o-1')).toBe(true);
  mocker.verify(Payments, (x) => x.refund('pay-1'), Times.once);
  mocker.verify(Inventory, (x) => x.release(lines), Times.once);
  mocker.verify(OrderStore, (x) => x.save({ ...order, status: 'cancelled' }), Times.once);
});

test('refunds no order twice', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(OrderStore)
    .setup((x) => x.find('o-1'))
    .resolves({ ...order, status: 'cancelled' });
  expect(await component.cancel('o-1')).toBe(false);
  mocker.verifyAnyArgs(Payments, 'refund', Times.never);
});
