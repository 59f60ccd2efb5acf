import { loaded } from '../log';
class Books {
  total(): number {
    return 1;
  }
}
export { Books as Ledger };

loaded.push('billing/ledger');
