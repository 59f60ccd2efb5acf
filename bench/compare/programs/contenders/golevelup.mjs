import { createMock } from '@golevelup/ts-vitest';
import { expect } from 'vitest';
import { Shop } from '../service.mjs';

export function cycle(order) {
  const prices = createMock();
  const discounts = createMock();
  const orders = createMock();
  const mailer = createMock();
  const unused = [
    createMock(),
    createMock(),
    createMock(),
    createMock(),
    createMock(),
    createMock(),
  ];
  const shop = new Shop(prices, discounts, orders, mailer, ...unused);
  prices.priceOf.mockReturnValue(120);
  discounts.discountOn.mockReturnValue(20);
  const total = shop.place(order);
  expect(orders.save).toHaveBeenCalledWith({ id: 42, total: 100 });
  expect(mailer.send).toHaveBeenCalledWith('ada@example.com');
  return total;
}
