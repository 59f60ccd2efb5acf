import 'reflect-metadata';
import { Mocker } from 'mockwire';

export class Mailer {
  send() {}
}

export const events = [];

export class Greeter {
  constructor(mailer) {
    this.mailer = mailer;
  }

  greet(name) {
    return this.mailer.send(name);
  }

  async [Symbol.asyncDispose]() {
    events.push('closed');
  }
}
Reflect.defineMetadata('design:paramtypes', [Mailer], Greeter);

export const chosen = () => new Mocker().provider.name;
