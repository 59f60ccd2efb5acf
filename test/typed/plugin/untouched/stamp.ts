import { loaded } from './order.js';

loaded.push('stamp');

export class Stamp {
  value = 0;
}
