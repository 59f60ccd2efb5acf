import type { Mailer } from './shop.js';

export class Starred {
  constructor(readonly mailer: Mailer) {}
}
