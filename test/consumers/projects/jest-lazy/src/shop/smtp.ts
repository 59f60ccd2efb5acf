import { Injectable } from '@nestjs/common';
import { loaded } from '../loaded';

loaded.push('shop/smtp');

@Injectable()
export class Smtp {
  deliver(to: string): string {
    return `sent to ${to}`;
  }
}
