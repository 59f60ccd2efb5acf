import 'reflect-metadata';
import { Inject, Injectable, Optional, forwardRef } from '@nestjs/common';
import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { Database, MAILER, Payments, type Mailer } from '../container/shop.js';

test('reads declared classes, tokens and @Inject()', () => {
  @Injectable()
  class Service {
    constructor(
      readonly database: Database,
      @Inject(MAILER) readonly mailer: Mailer,
      @Inject() readonly payments: Payments,
    ) {}
  }
  const mocker = new Mocker();
  const service = mocker.createInstance(Service);
  expect(service.database).toBe(mocker.getRequiredMock(Database).instance);
  expect(service.mailer).toBe(mocker.getRequiredMock(MAILER).instance);
  expect(service.payments).toBe(mocker.getRequiredMock(Payments).instance);
});

test('unwraps forwardRef on parameters and properties', () => {
  @Injectable()
  class Early {
    @Inject(forwardRef(() => Later)) property: unknown;
    constructor(@Inject(forwardRef(() => Later)) readonly later: unknown) {}
  }
  class Later {}
  const mocker = new Mocker();
  const early = mocker.createInstance(Early);
  expect(early.later).toBe(mocker.getRequiredMock(Later).instance);
  expect(early.property).toBe(early.later);
});

test('@Optional leaves a parameter and a property alone', () => {
  @Injectable()
  class Service {
    @Optional() @Inject('ttl') ttl: number = 60;
    constructor(
      @Optional() readonly database: Database,
      readonly payments: Payments,
    ) {}
  }
  const service = new Mocker().createInstance(Service);
  expect(service.database).toBeUndefined();
  expect(service.ttl).toBe(60);
});

@Injectable()
class Base {
  @Inject(Payments) payments!: Payments;
  constructor(@Inject(MAILER) readonly mailer: Mailer) {}
}

test('inherits the constructor and the properties', () => {
  @Injectable()
  class Child extends Base {
    @Inject() database!: Database;
  }
  const mocker = new Mocker();
  const child = mocker.createInstance(Child);
  expect(child.mailer).toBe(mocker.getRequiredMock(MAILER).instance);
  expect(child.payments).toBe(mocker.getRequiredMock(Payments).instance);
  expect(child.database).toBe(mocker.getRequiredMock(Database).instance);
});

test("a subclass's own constructor does not get the base's tokens", () => {
  @Injectable()
  class Child extends Base {
    constructor(readonly database: Database) {
      super({ send() {} });
    }
  }
  const mocker = new Mocker();
  expect(mocker.createInstance(Child).database).toBe(mocker.getRequiredMock(Database).instance);
  expect(mocker.tryGetMock(MAILER)).toBeUndefined();
});

test('@Inject() on two interfaces never gives one shared mock', () => {
  @Injectable()
  class Erased {
    constructor(
      @Inject() readonly a: Mailer,
      @Inject() readonly b: Mailer,
    ) {}
  }
  expect(() => new Mocker().createInstance(Erased)).toThrow(/interface/);
});
