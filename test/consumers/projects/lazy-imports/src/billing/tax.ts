import { loaded } from '../log';
export class Tax {
  rate(): number {
    return 25;
  }
}

loaded.push('billing/tax');
