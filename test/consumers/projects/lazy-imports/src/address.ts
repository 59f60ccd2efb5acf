import { loaded } from './log';
export class Address {
  city = '';
}

loaded.push('address');
