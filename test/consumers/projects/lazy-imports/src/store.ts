import { loaded } from './log';
export class Store {
  size(): number {
    return 1;
  }
}

loaded.push('store');
