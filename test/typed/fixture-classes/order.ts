import type Money from './money.js';
import type * as services from './services.js';

export class Line {
  constructor(
    readonly price: Money,
    readonly order?: Order,
    _log?: (text: string) => void,
  ) {}
}

export class Box<T> {
  constructor(readonly content: T) {}
}

export class Code {
  private constructor(readonly text: string) {}
}

export class Note {
  text = '';
  constructor(values: Partial<Note>) {
    Object.assign(this, values);
  }
  shout() {
    return this.text.toUpperCase();
  }
}

class Unexported {
  value = 0;
}

export interface Order {
  total: Money;
  lines: Line[];
  boxes: Map<string, Box<number>>;
}

export interface Oddities {
  code: Code;
  note: Note | null;
  unexported: Unexported;
}

export interface Services {
  mailer: services.Mailer;
  notifier: services.Notifier;
  scheduler: services.Scheduler;
  billing: services.Billing;
  calculator: services.Calculator;
  shape: services.Shape;
}
