import type { Order, OrderLine } from './order.js';

export abstract class Inventory {
  /** Holds all of the lines, or none of them. */
  abstract reserve(lines: OrderLine[]): Promise<boolean>;
  abstract release(lines: OrderLine[]): Promise<void>;
}

export abstract class Payments {
  /** Resolves to the payment's id; rejects when the card is declined. */
  abstract charge(email: string, cents: number): Promise<string>;
  abstract refund(paymentId: string): Promise<void>;
}

/** Bound twice: 'primary' takes the writes, and 'replica' is a copy that lags behind it. */
export abstract class OrderStore {
  abstract save(order: Order): Promise<void>;
  abstract find(id: string): Promise<Order | undefined>;
  abstract findByEmail(email: string): Promise<Order[]>;
}

export interface Mailer {
  send(mail: { to: string; subject: string }): Promise<void>;
}

export const MAILER = Symbol('Mailer');
