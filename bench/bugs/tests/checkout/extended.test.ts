import { expect, test } from 'vitest';
import { mock } from 'vitest-mock-extended';
import { Checkout, OutOfStockError } from './src/checkout.js';
import type { Inventory, Mailer, OrderStore, Payments } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

async function build() {
  const [inventory, payments] = [mock<Inventory>(), mock<Payments>()];
  const [orders, mailer] = [mock<OrderStore>(), mock<Mailer>()];
  return {
    unit: new Checkout(inventory, payments, orders, mailer),
    inventory,
    payments,
    orders,
    mailer,
  };
}

test('places an order', async () => {
  const { unit, inventory, payments, orders, mailer } = await build();
  inventory.reserve.calledWith(lines).mockResolvedValue(true);
  payments.charge.calledWith(cart.email, 1500).mockResolvedValue('pay-1');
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
  inventory.reserve.calledWith(lines).mockResolvedValue(false);
  await expect(unit.place(cart)).rejects.toThrow(OutOfStockError);
  expect(payments.charge).not.toHaveBeenCalled();
});

test('releases the stock when the card is declined', async () => {
  const { unit, inventory, payments, orders } = await build();
  inventory.reserve.calledWith(lines).mockResolvedValue(true);
  payments.charge.mockRejectedValue(new Error('declined'));
  await expect(unit.place(cart)).rejects.toThrow('declined');
  expect(inventory.release).toHaveBeenCalledExactlyOnceWith(lines);
  expect(orders.save).not.toHaveBeenCalled();
});
