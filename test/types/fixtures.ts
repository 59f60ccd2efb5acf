export interface Order {
  id: number;
  status: 'open' | 'paid';
  customer: { name: string; city: string };
}

export interface Orders {
  name: string;
  readonly size: number;
  readonly users: { find(id: number): string };
  find(id: number, note?: string): Order | undefined;
  load(id: number): Promise<Order>;
  save(order: Order): Promise<void>;
  clear(): void;
  each(visit: (order: Order) => void): void;
  parse(text: string): number;
  parse(value: number, radix: number): string;
  get<T>(key: string, fallback: T): T;
  optional?(id: number): string;
}

export class Payments {
  private readonly secret = 1;
  #pin = 2;
  charge(total: number): boolean {
    return total > this.secret + this.#pin;
  }
}

export abstract class Clock {
  abstract now(): Date;
}

export class Checkout {
  constructor(
    readonly orders: Orders,
    readonly payments: Payments,
    readonly retries?: number,
  ) {}
  place(order: Order, note: string): Promise<boolean> {
    return Promise.resolve(this.payments.charge(order.id + note.length));
  }
}
