import { Injectable } from '@nestjs/common';
import { loaded } from '../loaded';
import { Smtp } from './smtp';

loaded.push('shop/mailer');

@Injectable()
export class Mailer {
  constructor(private readonly smtp: Smtp) {}

  send(to: string): string {
    return this.smtp.deliver(to);
  }
}
