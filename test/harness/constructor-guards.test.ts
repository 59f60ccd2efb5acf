import { inject, injectable, optional } from 'inversify';
import { Mocker, verifyConstructorGuards } from 'mockwire';
import { expect, test } from 'vitest';
import { failure } from '../container/failure.js';
import { Database, Orders, Payments } from '../container/shop.js';

test('passes when each required parameter is guarded', () => {
  const refused: unknown[] = [];
  @injectable()
  class Guarded {
    constructor(
      database: Database,
      orders: Orders,
      @inject(Payments) @optional() _payments?: Payments,
    ) {
      for (const value of [database, orders]) {
        if (value) continue;
        refused.push(value);
        throw new TypeError('required');
      }
    }
  }
  verifyConstructorGuards(new Mocker(), Guarded);
  expect(refused).toEqual([null, undefined, null, undefined]);
});

test('lists what the constructor accepted', () => {
  @injectable()
  class Careless {
    constructor(database: Database, orders: Orders, _payments: Payments) {
      if (!database || orders === null) throw new TypeError('required');
    }
  }
  expect(failure(() => verifyConstructorGuards(new Mocker(), Careless))).toMatchInlineSnapshot(`
    "[MISSING_GUARDS] The constructor of Careless does not guard every required parameter:
      parameter 1 of Careless (Orders) accepted undefined
      parameter 2 of Careless (Payments) accepted null and undefined"
  `);
});

test('a constructor that always throws does not pass', () => {
  @injectable()
  class Broken {
    constructor(_database: Database) {
      throw new Error('always');
    }
  }
  expect(failure(() => verifyConstructorGuards(new Mocker(), Broken))).toMatchInlineSnapshot(`
    "[CONSTRUCTION_FAILED] The constructor of Broken threw: always
    Dependency path: Broken"
  `);
});

test('a class with nothing to guard does not pass', () => {
  class Empty {}
  expect(failure(() => verifyConstructorGuards(new Mocker(), Empty))).toMatchInlineSnapshot(
    `"[MISSING_GUARDS] Empty has no required constructor parameter, so there is no guard to verify."`,
  );
});
