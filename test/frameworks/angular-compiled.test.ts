// Classes as Angular's compiler writes them. The consumer project `angular-cli` runs the compiler itself.
import { Inject, InjectionToken, Optional, forwardRef, ɵɵinject } from '@angular/core';
import { Mocker } from 'mockwire';
import 'mockwire/angular';
import { expect, test } from 'vitest';

class Prices {}
const LOG = new InjectionToken<object>('LOG');

test("a compiled class's types are read", () => {
  class Checkout {
    static ctorParameters = () => [{ type: Prices }, { type: String }];
    constructor(
      readonly prices: Prices,
      readonly currency: string,
    ) {}
  }
  const mocker = new Mocker();
  const checkout = mocker.createInstance(Checkout);

  expect(checkout.prices).toBe(mocker.getObject(Prices));
  expect(checkout.currency).toBe('');
});

test('an interface without a token is refused', () => {
  class Checkout {
    static ctorParameters = () => [{ type: undefined }];
    constructor(readonly log: object) {}
  }

  expect(() => new Mocker().createInstance(Checkout)).toThrow(/Checkout/);
});

test('decorators give tokens, and make a parameter optional', () => {
  class Checkout {
    static ctorParameters = () => [
      { type: undefined, decorators: [{ type: Inject, args: [forwardRef(() => LOG)] }] },
      { type: Prices, decorators: [{ type: Optional }] },
    ];
    constructor(
      readonly log: object,
      readonly prices: Prices,
    ) {}
  }
  const mocker = new Mocker();
  const checkout = mocker.createInstance(Checkout);

  expect(checkout.log).toBe(mocker.getObject(LOG));
  expect(checkout.prices).toBeUndefined();
});

test('a class with only a factory is read from it, and built once', () => {
  let built = 0;
  class Checkout {
    static ɵfac = (type = Checkout) => new type(ɵɵinject(LOG), ɵɵinject(Prices, 8));
    constructor(
      readonly log: object,
      readonly prices: Prices | null,
    ) {
      built++;
    }
  }
  const mocker = new Mocker();
  const checkout = mocker.createInstance(Checkout);

  expect(checkout.log).toBe(mocker.getObject(LOG));
  expect(checkout.prices).toBeUndefined();
  expect(built).toBe(1);
});
