import { TestBed, type Mocked } from '@suites/unit';
import { expect, test } from 'vitest';
import { OrderBook } from './src/order-book.js';
import type { OrderStore } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

async function build() {
  const { unit } = await TestBed.solitary(OrderBook).compile();
  // The unit reference does not find the second name of one class token.
  const { primary, replica } = unit as unknown as Record<string, Mocked<OrderStore>>;
  return { unit, primary, replica };
}

test('lists from the replica', async () => {
  const { unit, replica } = await build();
  replica.findByEmail.mockResolvedValue([order]);
  expect(await unit.history(cart.email)).toEqual([order]);
});

test('writes to the primary', async () => {
  const { unit, primary } = await build();
  await unit.changeEmail(order, 'bo@example.org');
  expect(primary.save).toHaveBeenCalledExactlyOnceWith({ ...order, email: 'bo@example.org' });
});
