// The default provider needs no mocking library.
import { Arg, Times } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { Checkout } from '../../src/checkout.js';
import type { Order } from '../../src/order.js';
import { Inventory, OrderStore, Payments } from '../../src/ports.js';
import { cart } from '../data.js';

const test = mockerTest(Checkout);

test('stores the payment id with the order', async ({ component, mocker }) => {
  const inventory = mocker.getOrCreateMock(Inventory);
  const payments = mocker.getOrCreateMock(Payments);
  inventory.setup((x) => x.reserve(cart.lines)).resolves(true);
  payments.setup((x) => x.charge(cart.email, 3000)).resolves('pay-9');

  await component.place(cart);

  const saved = Arg.captor<Order>();
  mocker.verify(OrderStore, (x) => x.save(saved.capture()), Times.once);
  expect(saved.values).toMatchObject([{ paymentId: 'pay-9' }]);
  expect(mocker.provider.name).toBe('reflection');
});
