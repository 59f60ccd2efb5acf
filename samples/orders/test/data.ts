import type { Cart, Order } from '../src/order.js';

/** Costs 3,000 cents. */
export const cart: Cart = {
  id: 'A-17',
  email: 'buyer@example.com',
  lines: [{ sku: 'kettle', quantity: 2, unitCents: 1500 }],
};

export const paidOrder: Order = { ...cart, status: 'paid', paymentId: 'pay-1' };
