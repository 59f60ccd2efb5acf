import { loaded } from './log';
export default class Audit {
  note(): boolean {
    return true;
  }
}

loaded.push('audit');
