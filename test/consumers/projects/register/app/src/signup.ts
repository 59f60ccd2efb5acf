import type { Mailer } from './ports';

export class Signup {
  constructor(private readonly mailer: Mailer) {}

  register(email: string): boolean {
    return this.mailer.send(email);
  }
}
