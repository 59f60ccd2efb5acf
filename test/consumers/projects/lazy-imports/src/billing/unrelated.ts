import { loaded } from '../log';
export class Unrelated {}

loaded.push('billing/unrelated');
