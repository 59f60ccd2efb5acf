import { loaded } from '../log';
export class Mailer {
  fax(): string {
    return 'fax';
  }
}

loaded.push('legacy/mailer');
