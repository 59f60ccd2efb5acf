import { Mocker } from 'mockwire';
import { Checkout } from '../src/shop/checkout';

test('a class that the plugin cannot see reaches the injected mock', () => {
  const mocker = new Mocker();
  const checkout = mocker.createInstance(Checkout);

  expect(mocker.getOrCreateMock(require('../src/us/tax').Tax).instance).toBe(checkout.us);
  expect(mocker.getOrCreateMock(require('../src/eu').Tax).instance).toBe(checkout.eu);
});
