import { Arg, Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { Checkout, OutOfStockError } from './src/checkout.js';
import { Inventory, MAILER, OrderStore, Payments, type Mailer } from './src/ports.js';

const lines = [
  { sku: 'tea', quantity: 2, unitCents: 300 },
  { sku: 'cup', quantity: 1, unitCents: 900 },
];
const cart = { id: 'o-1', email: 'ada@example.org', lines };
const order = { ...cart, status: 'paid' as const, paymentId: 'pay-1' };

const test = mockerTest(Checkout);

test('places an order', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(Inventory)
    .setup((x) => x.reserve(lines))
    .resolves(true);
  mocker
    .getOrCreateMock(Payments)
    .setup((x) => x.charge(cart.email, 1500))
    .resolves('pay-1');
  expect(await component.place(cart)).toEqual(order);
  mocker.verify(Payments, (x) => x.charge(cart.email, 1500), Times.once);
  mocker.getOrCreateMock(OrderStore, { key: 'primary' }).verify((x) => x.save(order), Times.once);
  mocker
    .getOrCreateMock<Mailer>(MAILER)
    .verify((x) => x.send({ to: cart.email, subject: 'Order o-1 confirmed' }), Times.once);
});

test('charges nothing for what is out of stock', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(Inventory)
    .setup((x) => x.reserve(lines))
    .resolves(false);
  await expect(component.place(cart)).rejects.toThrow(OutOfStockError);
  mocker.verifyAnyArgs(Payments, 'charge', Times.never);
});

test('releases the stock when the card is declined', async ({ component, mocker }) => {
  mocker
    .getOrCreateMock(Inventory)
    .setup((x) => x.reserve(lines))
    .resolves(true);
  mocker.getOrCreateMock(Payments).setupAnyArgs('charge').rejects(new Error('declined'));
  await expect(component.place(cart)).rejects.toThrow('declined');
  mocker.verify(Inventory, (x) => x.release(lines), Times.once);
  mocker.verify(OrderStore, (x) => x.save(Arg.any()), Times.never);
});
