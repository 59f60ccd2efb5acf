import { loaded } from './log';
export class Named {}

loaded.push('named');
