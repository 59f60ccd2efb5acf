import { loaded } from './log';
import { Store } from './store';

export class Stock extends Store {
  override size(): number {
    return 2;
  }
}

loaded.push('stock');
