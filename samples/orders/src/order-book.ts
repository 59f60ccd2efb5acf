import { inject, injectable, named } from 'inversify';
import type { Order } from './order.js';
import { OrderStore } from './ports.js';

@injectable()
export class OrderBook {
  constructor(
    @inject(OrderStore) @named('primary') private readonly primary: OrderStore,
    @inject(OrderStore) @named('replica') private readonly replica: OrderStore,
  ) {}

  /** A listing may be a moment old, so it stays off the primary. */
  history(email: string): Promise<Order[]> {
    return this.replica.findByEmail(email);
  }

  async changeEmail(order: Order, email: string): Promise<void> {
    await this.primary.save({ ...order, email });
  }
}
