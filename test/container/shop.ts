import { inject, injectable } from 'inversify';
import { token } from 'mockwire';

export class Database {
  query(sql: string): string[] {
    throw new Error(`The real database ran ${sql}`);
  }
}

export abstract class Payments {
  abstract charge(amount: number): boolean;
}

export interface Mailer {
  send(to: string): void;
}
export const MAILER = token<Mailer>('Mailer');

@injectable()
export class Orders {
  constructor(readonly database: Database) {}

  save(id: number): void {
    this.database.query(`insert ${id}`);
  }
}

@injectable()
export class Checkout {
  constructor(
    readonly payments: Payments,
    readonly orders: Orders,
    @inject(MAILER) readonly mailer: Mailer,
  ) {}

  place(id: number, amount: number): boolean {
    if (amount < 0) throw new RangeError('The amount is negative');
    if (!this.payments.charge(amount)) return false;
    this.orders.save(id);
    this.mailer.send('buyer');
    return true;
  }
}
