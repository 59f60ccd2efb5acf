import { loaded } from './log';
import { Injectable } from '@nestjs/common';
import { Mailer } from './mailer';
import './effect';
import { Mailer as Fax } from './legacy/mailer';
import Audit from '@app/audit';
import { Ledger, Tax } from './billing';
import { Stock } from './stock';
import { Store } from './store';
import * as rates from './rates';

@Injectable()
export class Orders {
  constructor(
    readonly mailer: Mailer,
    readonly fax: Fax,
    readonly audit: Audit,
    readonly tax: Tax,
    readonly ledger: Ledger,
    readonly stock: Stock,
    readonly rates: rates.Rates,
  ) {}

  hasStore() {
    return this.stock instanceof Store;
  }
}

loaded.push('orders');
