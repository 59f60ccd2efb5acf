import { Component, Inject, Optional } from '@angular/core';
import { Chart } from './chart';
import { Coupons, LOG, Prices, type Log } from './shop';

@Component({ selector: 'app-page', imports: [Chart], template: '@defer { <app-chart /> }' })
export class Page {
  constructor(
    readonly prices: Prices,
    @Inject(LOG) readonly log: Log,
    @Optional() readonly coupons: Coupons,
  ) {}
}
