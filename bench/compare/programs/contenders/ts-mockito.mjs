import { deepEqual, instance, mock, verify, when } from 'ts-mockito';
import { Shop } from '../service.mjs';

// Class-less mocks are its fastest form: given a class, it reads the class's source.
export function cycle(order) {
  const prices = mock();
  const discounts = mock();
  const orders = mock();
  const mailer = mock();
  const unused = [mock(), mock(), mock(), mock(), mock(), mock()];
  const shop = new Shop(...[prices, discounts, orders, mailer, ...unused].map(instance));
  when(prices.priceOf(7)).thenReturn(120);
  when(discounts.discountOn(7)).thenReturn(20);
  const total = shop.place(order);
  verify(orders.save(deepEqual({ id: 42, total: 100 }))).called();
  verify(mailer.send('ada@example.com')).called();
  return total;
}
