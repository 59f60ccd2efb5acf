export interface Mailer {
  send(to: string): boolean;
}

export class Clock {
  now(): number {
    throw new Error('The real clock was used');
  }
}
