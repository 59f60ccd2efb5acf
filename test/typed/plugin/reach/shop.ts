export interface Mailer {
  send(to: string): void;
}

export interface Orders {
  count(): number;
}

export interface User {
  name: string;
}

export interface Invoice {
  total: number;
}

export interface Table<Row> {
  all(): Row[];
}

export class Greeter {
  constructor(readonly mailer: Mailer) {}

  greet(name: string) {
    this.mailer.send(name);
  }

  report(prefix: string, orders: Orders) {
    return prefix + orders.count();
  }
}

export class Store<Row> {
  constructor(readonly table: Table<Row>) {}

  size() {
    return this.table.all().length;
  }
}

export class Front {
  constructor(readonly greeter: Greeter) {}
}

export class Guarded {
  constructor(readonly mailer: Mailer) {
    if (!mailer) throw new TypeError('A mailer is required.');
  }
}
