import { loaded } from './log';
export class Implied {}

loaded.push('implied');
