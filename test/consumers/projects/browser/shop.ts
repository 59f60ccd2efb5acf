export interface Order {
  id: number;
  placed: Date;
  receipt: Uint8Array;
}

export interface Orders {
  find(id: number): Promise<Order | undefined>;
  save(order: unknown): void;
}

export class Shop {
  constructor(private readonly orders: Orders) {}

  async renew(id: number) {
    const order = await this.orders.find(id);
    if (order) this.orders.save({ id: order.id + 1 });
  }
}
