import { mock } from 'vitest-mock-extended';
import { expect } from 'vitest';
import { Shop } from '../service.mjs';

export function cycle(order) {
  const prices = mock();
  const discounts = mock();
  const orders = mock();
  const mailer = mock();
  const unused = [mock(), mock(), mock(), mock(), mock(), mock()];
  const shop = new Shop(prices, discounts, orders, mailer, ...unused);
  prices.priceOf.mockReturnValue(120);
  discounts.discountOn.mockReturnValue(20);
  const total = shop.place(order);
  expect(orders.save).toHaveBeenCalledWith({ id: 42, total: 100 });
  expect(mailer.send).toHaveBeenCalledWith('ada@example.com');
  return total;
}
