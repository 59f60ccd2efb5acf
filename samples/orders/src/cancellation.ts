import { inject, injectable, named } from 'inversify';
import { Inventory, OrderStore, Payments } from './ports.js';

@injectable()
export class Cancellation {
  constructor(
    @inject(OrderStore) @named('primary') protected readonly orders: OrderStore,
    protected readonly payments: Payments,
    protected readonly inventory: Inventory,
  ) {}

  /** Resolves to false when there was nothing to cancel. */
  async cancel(id: string): Promise<boolean> {
    const order = await this.orders.find(id);
    if (order?.status !== 'paid') return false;

    await this.payments.refund(order.paymentId);
    await this.inventory.release(order.lines);
    await this.orders.save({ ...order, status: 'cancelled' });
    return true;
  }
}
