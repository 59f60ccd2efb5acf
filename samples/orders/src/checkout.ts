import { inject, injectable, named } from 'inversify';
import { totalCents, type Cart, type Order } from './order.js';
import { Inventory, MAILER, OrderStore, Payments, type Mailer } from './ports.js';

export class OutOfStockError extends Error {}

@injectable()
export class Checkout {
  constructor(
    private readonly inventory: Inventory,
    private readonly payments: Payments,
    @inject(OrderStore) @named('primary') private readonly orders: OrderStore,
    @inject(MAILER) private readonly mailer: Mailer,
  ) {}

  async place(cart: Cart): Promise<Order> {
    if (!(await this.inventory.reserve(cart.lines))) {
      throw new OutOfStockError(`Order ${cart.id} cannot be filled`);
    }
    const order: Order = { ...cart, status: 'paid', paymentId: await this.pay(cart) };
    await this.orders.save(order);
    await this.mailer.send({ to: cart.email, subject: `Order ${cart.id} confirmed` });
    return order;
  }

  private async pay(cart: Cart): Promise<string> {
    try {
      return await this.payments.charge(cart.email, totalCents(cart));
    } catch (error) {
      await this.inventory.release(cart.lines);
      throw error;
    }
  }
}
