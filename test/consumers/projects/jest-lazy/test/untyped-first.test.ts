import { Mocker } from 'mockwire';
import { Checkout } from '../src/shop/checkout';

test('a class that the plugin cannot see gets its mock injected', () => {
  const mocker = new Mocker();
  const tax = mocker.getOrCreateMock(require('../src/us/tax').Tax);

  expect(mocker.createInstance(Checkout).us).toBe(tax.instance);
});
