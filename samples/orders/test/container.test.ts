// No mocks here: the classes that the other tests build with mockwire also run in the real container.
import { expect, test } from 'vitest';
import { Cancellation } from '../src/cancellation.js';
import { Checkout, OutOfStockError } from '../src/checkout.js';
import { createContainer } from '../src/container.js';
import { OrderBook } from '../src/order-book.js';
import { cart, paidOrder } from './data.js';

test('a placed order shows in the history', async () => {
  const container = createContainer({ kettle: 2 });

  await container.get(Checkout).place(cart);

  expect(await container.get(OrderBook).history(cart.email)).toEqual([paidOrder]);
});

test('cancelling puts the goods back on sale', async () => {
  const container = createContainer({ kettle: 2 });
  const checkout = container.get(Checkout);
  const next = { ...cart, id: 'A-18' };
  await checkout.place(cart);
  await expect(checkout.place(next)).rejects.toThrow(OutOfStockError);

  await container.get(Cancellation).cancel(cart.id);

  expect(await checkout.place(next)).toMatchObject({ id: 'A-18', status: 'paid' });
});
