import { inject, injectable } from 'inversify';
import { token } from 'mockwire';

export interface Mailer {
  send(to: string): boolean;
}
export const MAILER = token<Mailer>('Mailer');

@injectable()
export class Greeter {
  constructor(@inject(MAILER) private readonly mailer: Mailer) {}

  greet(name: string): boolean {
    return this.mailer.send(name);
  }
}

export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
