import { loaded } from './log';
import { connect } from './smtp';

export class Mailer {
  async send(to: string): Promise<string[]> {
    return [connect(), to];
  }
  count(): number {
    return 7;
  }
}

loaded.push('mailer');
