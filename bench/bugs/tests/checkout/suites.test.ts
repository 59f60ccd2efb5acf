import { TestBed } from '@suites/unit';
import { expect, test } from 'vitest';
import { Checkout, OutOfStockError } from './src/checkout.js';
import { Inventory, MAILER, OrderStore, Payments, type Mailer } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

async function build() {
  const { unit, unitRef } = await TestBed.solitary(Checkout).compile();
  return {
    unit,
    inventory: unitRef.get(Inventory),
    payments: unitRef.get(Payments),
    orders: unitRef.get(OrderStore, { named: 'primary' }),
    mailer: unitRef.get<Mailer>(MAILER),
  };
}

test('places an order', async () => {
  const { unit, inventory, payments, orders, mailer } = await build();
  inventory.reserve.mockResolvedValue(true);
  payments.charge.mockResolvedValue('pay-1');
  expect(await unit.place(cart)).toEqual(order);
  expect(payments.charge).toHaveBeenCalledExactlyOnceWith(cart.email, 1500);
  expect(orders.save).toHaveBeenCalledExactlyOnceWith(order);
  expect(mailer.send).toHaveBeenCalledExactlyOnceWith({
    to: cart.email,
    subject: 'Order o-1 confirmed',
  });
});

test('charges nothing for what is out of stock', async () => {
  const { unit, inventory, payments } = await build();
  inventory.reserve.mockResolvedValue(false);
  await expect(unit.place(cart)).rejects.toThrow(OutOfStockError);
  expect(payments.charge).not.toHaveBeenCalled();
});

test('releases the stock when the card is declined', async () => {
  const { unit, inventory, payments, orders } = await build();
  inventory.reserve.mockResolvedValue(true);
  payments.charge.mockRejectedValue(new Error('declined'));
  await expect(unit.place(cart)).rejects.toThrow('declined');
  expect(inventory.release).toHaveBeenCalledExactlyOnceWith(lines);
  expect(orders.save).not.toHaveBeenCalled();
});
