export interface Transport {
  send(text: string): void;
}

export class Mailer {
  sent = 0;
  constructor(readonly transport: Transport) {}
  mail(): void {}
}

export class Notifier {
  constructor(readonly mailers: Mailer[]) {}
  notify(): void {}
}

export class Scheduler {
  constructor(readonly now: () => Date) {}
}

export class Billing {
  count = 0;
  constructor(_dependencies: { transport: Transport }) {}
}

export class Calculator {
  round = (value: number) => Math.round(value);
  add(): void {}
}

export abstract class Shape {
  sides = 0;
}

throw new Error('A fixture must not load the module of a service.');
