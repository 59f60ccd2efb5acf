import { Test } from '@nestjs/testing';
import { Tax } from '../src/eu';
import { Postman, Smtp } from '../src/shop';
import { Checkout } from '../src/shop/checkout';
import Ledger from '../src/shop/ledger';
import { Tax as UsTax } from '../src/us/tax';

test('Nest builds the real classes', async () => {
  const providers = [Checkout, Postman, Smtp, Ledger, Tax, UsTax];
  const checkout = (await Test.createTestingModule({ providers }).compile()).get(Checkout);

  expect(checkout.pay('ann')).toBe('sent to ann');
  expect([checkout.eu.rate(), checkout.us.rate()]).toEqual([20, 5]);
});
