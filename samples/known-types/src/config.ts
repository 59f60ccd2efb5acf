import type { ConfigService } from '@nestjs/config';

export class Shipping {
  constructor(private readonly config: ConfigService) {}

  cost(total: number): number {
    const isFree = total >= this.config.get<number>('shipping.freeFrom', Infinity);
    return isFree ? 0 : this.config.getOrThrow<number>('shipping.fee');
  }
}
