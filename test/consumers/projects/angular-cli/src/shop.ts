import { Component, Inject, Injectable, InjectionToken, Optional } from '@angular/core';
import { forwardRef, inject } from '@angular/core';

export interface Log {
  write(text: string): void;
}
export const LOG = new InjectionToken<Log>('LOG');

@Injectable({ providedIn: 'root' })
export class Prices {
  of(_sku: string): number {
    throw new Error('The real Prices was called.');
  }
}

@Injectable()
export class Coupons {
  rate(): number {
    return 0.5;
  }
}

@Injectable()
export class Checkout {
  constructor(
    readonly prices: Prices,
    @Inject(LOG) readonly log: Log,
    @Inject(forwardRef(() => Taxes)) readonly taxes: { rate(): number },
    @Optional() readonly coupons: Coupons | null,
    @Inject('currency') readonly currency: string,
  ) {}

  buy(sku: string) {
    this.log.write(`${sku}: ${this.prices.of(sku)}`);
  }
}

@Injectable()
export class Taxes {
  rate(): number {
    return 0.25;
  }
}

@Injectable()
export class InheritedCheckout extends Checkout {}

@Injectable()
export class TaxFreeCheckout extends Checkout {
  constructor(@Inject(LOG) log: Log, prices: Prices) {
    super(prices, log, { rate: () => 0 }, null, 'EUR');
  }
}

@Component({ selector: 'app-offer', template: '' })
export class Offer {
  readonly log = inject(LOG);
  constructor(readonly prices: Prices) {}
}
