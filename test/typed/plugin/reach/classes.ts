import type { Mailer, Orders } from './shop.js';

export class Named {
  constructor(readonly mailer: Mailer) {}
}

class Inner {
  constructor(readonly mailer: Mailer) {}
}
export { Inner as Outer };

export class ThroughTypeBarrel {
  constructor(readonly mailer: Mailer) {}
}

export const Expression = class {
  constructor(readonly mailer: Mailer) {}
};

export namespace Billing {
  export namespace Tax {
    export class Auditor {
      constructor(readonly mailer: Mailer) {}
    }
    export class Reporter {
      constructor(readonly mailer: Mailer) {}
    }
  }
}

class Unexported {
  constructor(readonly mailer: Mailer) {}
}
export type Unreachable = Unexported;

export type AliasOfNamed = Named;
export const SecondName = Named;
export const registry = { Named };

export function makeClass() {
  return class {
    constructor(readonly mailer: Mailer) {}
  };
}

export class Base {
  constructor(readonly orders: Orders) {}
}
class Derived extends Base {
  constructor(readonly mailer: unknown) {
    super({ count: () => 0 });
  }
}
export const Widened: typeof Base = Derived;
export const reassigned = { Base };
reassigned.Base = Derived;

export default class Main {
  constructor(readonly mailer: Mailer) {}
}
