// Each mocked method is a real vi.fn, so Vitest's stubs and matchers work beside mockwire's.
import { Arg, Times } from 'mockwire';
import { asVitest, mockerTest, useProvider, vitestProvider } from 'mockwire/vitest';
import { expect } from 'vitest';
import { Checkout } from '../../src/checkout.js';
import { Inventory, OrderStore, Payments } from '../../src/ports.js';
import { cart } from '../data.js';

useProvider(vitestProvider);
const test = mockerTest(Checkout);

test('stores the payment id with the order', async ({ component, mocker }) => {
  const inventory = mocker.getOrCreateMock(Inventory);
  const payments = mocker.getOrCreateMock(Payments);
  inventory.setup((x) => x.reserve(cart.lines)).resolves(true);
  asVitest(payments).charge.mockResolvedValue('pay-9');

  await component.place(cart);

  expect(payments.instance.charge).toHaveBeenCalledExactlyOnceWith(cart.email, 3000);
  mocker.verify(OrderStore, (x) => x.save(Arg.partial({ paymentId: 'pay-9' })), Times.once);
  expect(mocker.provider.name).toBe('vitest-fn');
});
