import { Location, LocationStrategy } from '@angular/common';
import { Mocker } from 'mockwire';
import 'mockwire/angular';
import { Page } from './page';
import { Checkout, Coupons, InheritedCheckout, LOG, Offer, Prices } from './shop';
import { TaxFreeCheckout, Taxes } from './shop';

let mocker: Mocker;
beforeEach(() => void (mocker = new Mocker()));
afterEach(() => mocker.dispose());

for (const type of [Checkout, InheritedCheckout, TaxFreeCheckout]) {
  it(`builds ${type.name}`, () => {
    mocker
      .getOrCreateMock(Prices)
      .setup((x) => x.of('tea'))
      .returns(40);
    mocker.createInstance<Checkout>(type).buy('tea');

    mocker.verify(LOG, (x) => x.write('tea: 40'));
    expect(() => mocker.verify(LOG, (x) => x.write('tea: 41'))).toThrowError(/tea: 40/);
  });
}

it('follows forwardRef, and leaves out what is optional', () => {
  const checkout = mocker.createInstance(Checkout);

  expect(checkout.taxes === mocker.getObject(Taxes)).toBe(true);
  expect(checkout.coupons).toBeUndefined();
});

it('gives an optional parameter the mock of the test', () => {
  const coupons = mocker.getOrCreateMock(Coupons);

  expect(mocker.createInstance(Checkout).coupons === coupons.instance).toBe(true);
});

for (const type of [Offer, Page]) {
  it(`builds the component ${type.name}`, () => {
    const component = mocker.createInstance<Offer | Page>(type);

    expect(component.prices === mocker.getObject(Prices)).toBe(true);
    expect(component.log === mocker.getObject(LOG)).toBe(true);
    expect((component as Page).coupons).toBeUndefined();
  });
}

it("builds a library's class", () => {
  const strategy = mocker.getOrCreateMock(LocationStrategy);
  strategy.setup((x) => x.getBaseHref()).returns('/');
  mocker.createInstance(Location).back();

  strategy.verify((x) => x.back());
});

it('awaits a factory', async () => {
  mocker.addType('currency', { useFactory: async () => 'NOK' });

  expect((await mocker.createInstanceAsync(Checkout)).currency).toBe('NOK');
});

it('puts the test on top of the stack', () => {
  let top: string | undefined;
  try {
    mocker.verify(LOG, (x) => x.write('never'));
  } catch (error) {
    top = (error as Error).stack?.split('\n').find((line) => /^\s+at /.test(line));
  }
  expect(top).toMatch(/shop\.spec|spec-shop/);
  expect(top).not.toMatch(/verif/i);
});

it('gives advice that fits the CLI', () => {
  class Plain {
    constructor(readonly prices: Prices) {}
  }

  expect(() => mocker.createInstance(Plain)).toThrowError(/Under ng test, give the class/);
  expect(() => mocker.getOrCreateMock<Prices>()).toThrowError(/does not run under ng test/);
});
