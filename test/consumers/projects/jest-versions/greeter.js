require('reflect-metadata');
const { Mocker, MockerTestBase } = require('mockwire');

class Mailer {
  send() {}
}

const events = [];

class Greeter {
  constructor(mailer) {
    this.mailer = mailer;
    events.push('built');
  }

  greet(name) {
    return this.mailer.send(name);
  }

  async [Symbol.asyncDispose]() {
    await Promise.resolve();
    events.push('closed');
  }
}
Reflect.defineMetadata('design:paramtypes', [Mailer], Greeter);

class WithAsyncMailer extends MockerTestBase {
  constructor() {
    super(Greeter);
  }

  setupMocks(mocker) {
    mocker.addType(Mailer, { useFactory: async () => ({ send: (name) => `sent to ${name}` }) });
  }
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const chosen = () => new Mocker().provider.name;

module.exports = { Greeter, Mailer, WithAsyncMailer, chosen, events, pause };
