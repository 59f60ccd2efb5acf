import { Injectable } from '@nestjs/common';
import { loaded } from '../loaded';

loaded.push('shop/ledger');

@Injectable()
export default class Ledger {
  book(amount: number): number {
    return amount;
  }
}
