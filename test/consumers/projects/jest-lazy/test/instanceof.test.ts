import { Mocker } from 'mockwire';
import { Checkout } from '../src/shop/checkout';
import { isMailer } from '../src/shop/inspect';

test('a mock is an instance of its class, and of no other', () => {
  const { mailer, ledger } = new Mocker().createInstance(Checkout);

  expect([isMailer(mailer), isMailer(ledger)]).toEqual([true, false]);
});
