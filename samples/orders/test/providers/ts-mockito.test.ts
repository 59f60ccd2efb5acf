// ts-mockito's own when, verify and capture work beside mockwire's setups and checks.
import { Times } from 'mockwire';
import { asTsMockito, tsMockitoProvider } from 'mockwire/ts-mockito';
import { mockerTest } from 'mockwire/vitest';
import { anything, capture, verify, when } from 'ts-mockito';
import { expect } from 'vitest';
import { Checkout } from '../../src/checkout.js';
import { Inventory, OrderStore, Payments } from '../../src/ports.js';
import { cart } from '../data.js';

const test = mockerTest(Checkout, { provider: tsMockitoProvider });

test('stores the payment id with the order', async ({ component, mocker }) => {
  const inventory = mocker.getOrCreateMock(Inventory);
  const payments = asTsMockito(mocker.getOrCreateMock(Payments));
  const orders = asTsMockito(mocker.getOrCreateMock(OrderStore));
  inventory.setup((x) => x.reserve(cart.lines)).resolves(true);
  when(payments.charge(cart.email, 3000)).thenResolve('pay-9');

  await component.place(cart);

  verify(orders.save(anything())).once();
  expect(capture(orders.save).last()).toMatchObject([{ paymentId: 'pay-9' }]);
  mocker.verify(Payments, (x) => x.charge(cart.email, 3000), Times.once);
  expect(mocker.provider.name).toBe('ts-mockito');
});
