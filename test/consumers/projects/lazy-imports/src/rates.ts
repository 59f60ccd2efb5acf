import { loaded } from './log';
export class Rates {
  of(): number {
    return 3;
  }
}

loaded.push('rates');
