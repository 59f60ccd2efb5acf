import { loaded } from './log';
export class Deferred {}

loaded.push('deferred');
