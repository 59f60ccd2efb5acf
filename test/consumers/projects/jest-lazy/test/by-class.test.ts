import { Mocker } from 'mockwire';
import { Tax } from '@/eu';
import { loaded } from '../src/loaded';
import { Checkout } from '../src/shop/checkout';
import Ledger from '../src/shop/ledger';
import { Mailer } from '../src/shop/mailer';
import { Tax as UsTax } from '../src/us/tax';

test("the test's own imports load at once", () => {
  expect(loaded).toEqual(['eu/tax', 'shop/ledger', 'shop/mailer', 'us/tax']);
});

test('a class reaches the injected mock, before or after the build', () => {
  const mocker = new Mocker();
  const eu = mocker.getOrCreateMock(Tax);
  const checkout = mocker.createInstance(Checkout);

  expect(eu.instance).toBe(checkout.eu);
  expect(mocker.getOrCreateMock(UsTax).instance).toBe(checkout.us);
  expect(checkout.eu).not.toBe(checkout.us);
  expect(mocker.getOrCreateMock(Mailer).instance).toBe(checkout.mailer);
  expect(mocker.getOrCreateMock(Ledger).instance).toBe(checkout.ledger);
  expect(loaded).not.toContain('shop/smtp');
});

test('addType builds the real class', () => {
  const mocker = new Mocker();
  mocker.addType(Mailer);
  mocker.createInstance(Checkout).pay('ann');

  mocker.getOrCreateMock<import('../src/shop/smtp').Smtp>().verify((s) => s.deliver('ann'));
});
