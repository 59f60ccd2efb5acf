import { Mocker } from 'mockwire';
import { addConfig } from 'mockwire/config';
import { expect, test } from 'vitest';
import { Shipping } from '../src/config.js';

test('ships for free once a threshold is set', () => {
  using mocker = new Mocker();
  const config = addConfig(mocker, { values: { shipping: { fee: 5 } } });
  const shipping = mocker.createInstance(Shipping);
  expect(shipping.cost(80)).toBe(5);

  config.set('shipping.freeFrom', 50);
  expect(shipping.cost(80)).toBe(0);
});
