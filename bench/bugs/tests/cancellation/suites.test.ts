import { TestBed } from '@suites/unit';
import { expect, test } from 'vitest';
import { Cancellation } from './src/cancellation.js';
import { Inventory, OrderStore, Payments } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

async function build() {
  const { unit, unitRef } = await TestBed.solitary(Cancellation).compile();
  const orders = unitRef.get(OrderStore, { named: 'primary' });
  return { unit, orders, payments: unitRef.get(Payments), inventory: unitRef.get(Inventory) };
}

test('undoes a paid order', async () => {
  const { unit, orders, payments, inventory } = await build();
  orders.find.mockResolvedValue(order);
  expect(await unit.cancel('o-1')).toBe(true);
  expect(payments.refund).toHaveBeenCalledExactlyOnceWith('pay-1');
  expect(inventory.release).toHaveBeenCalledExactlyOnceWith(lines);
  expect(orders.save).toHaveBeenCalledExactlyOnceWith({ ...order, status: 'cancelled' });
});

test('refunds no order twice', async () => {
  const { unit, orders, payments } = await build();
  orders.find.mockResolvedValue({ ...order, status: 'cancelled' });
  expect(await unit.cancel('o-1')).toBe(false);
  expect(payments.refund).not.toHaveBeenCalled();
});
