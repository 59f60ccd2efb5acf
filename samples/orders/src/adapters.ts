// In-memory adapters, so that the application runs with no database or network.
import type { Order, OrderLine } from './order.js';
import { Inventory, OrderStore, Payments, type Mailer } from './ports.js';

export class Warehouse extends Inventory {
  constructor(private stock: Record<string, number>) {
    super();
  }

  async reserve(lines: OrderLine[]): Promise<boolean> {
    const after = this.moved(lines, -1);
    if (Object.values(after).some((count) => count < 0)) return false;
    this.stock = after;
    return true;
  }

  async release(lines: OrderLine[]): Promise<void> {
    this.stock = this.moved(lines, 1);
  }

  private moved(lines: OrderLine[], direction: 1 | -1): Record<string, number> {
    const stock = { ...this.stock };
    for (const { sku, quantity } of lines) stock[sku] = (stock[sku] ?? 0) + direction * quantity;
    return stock;
  }
}

export class Ledger extends Payments {
  readonly charges = new Map<string, { email: string; cents: number }>();
  private lastId = 0;

  async charge(email: string, cents: number): Promise<string> {
    const id = `pay-${++this.lastId}`;
    this.charges.set(id, { email, cents });
    return id;
  }

  async refund(paymentId: string): Promise<void> {
    if (!this.charges.delete(paymentId)) throw new Error(`No payment ${paymentId} to refund`);
  }
}

export class MemoryOrderStore extends OrderStore {
  private readonly rows = new Map<string, Order>();

  constructor(private readonly follower?: OrderStore) {
    super();
  }

  async save(order: Order): Promise<void> {
    this.rows.set(order.id, structuredClone(order));
    await this.follower?.save(order);
  }

  async find(id: string): Promise<Order | undefined> {
    return this.rows.get(id);
  }

  async findByEmail(email: string): Promise<Order[]> {
    return [...this.rows.values()].filter((order) => order.email === email);
  }
}

export class Outbox implements Mailer {
  readonly sent: { to: string; subject: string }[] = [];

  async send(mail: { to: string; subject: string }): Promise<void> {
    this.sent.push(mail);
  }
}
