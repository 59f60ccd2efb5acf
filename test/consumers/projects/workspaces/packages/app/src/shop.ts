import type { Stock } from '@shop/ports';

export class Shop {
  constructor(private readonly stock: Stock) {}

  has(item: string) {
    return this.stock.level(item) > 0;
  }
}
