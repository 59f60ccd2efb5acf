import { ok } from 'node:assert/strict';
import { Shop } from '../service.mjs';

export function cycle(order) {
  const saved = [];
  const sent = [];
  const prices = { priceOf: () => 120 };
  const discounts = { discountOn: () => 20 };
  const orders = { save: (value) => saved.push(value) };
  const mailer = { send: (email) => sent.push(email) };
  const total = new Shop(prices, discounts, orders, mailer, {}, {}, {}, {}, {}, {}).place(order);
  ok(
    saved.some((value) => value.id === 42 && value.total === 100),
    'The order was not saved.',
  );
  ok(sent.includes('ada@example.com'), 'The mail was not sent.');
  return total;
}
