import { Injectable } from '@nestjs/common';
import { Tax } from '@/eu';
import { Tax as UsTax } from '../us/tax';
import { Postman } from './index';
import Ledger from './ledger';

@Injectable()
export class Checkout {
  constructor(
    readonly mailer: Postman,
    readonly ledger: Ledger,
    readonly eu: Tax,
    readonly us: UsTax,
  ) {}

  pay(customer: string): string {
    if (customer === '') {
      throw new Error('Nobody pays');
    }
    this.ledger.book(100 + this.eu.rate() + this.us.rate());
    return this.mailer.send(customer);
  }
}
