import { Mocker } from 'mockwire';
import { Discounts, Mailer, Orders, Prices, Shop } from '../service.mjs';

export function cycleWith(provider, knownType) {
  return (order) => {
    const mocker = new Mocker({ provider });
    if (knownType) mocker.addKnownType(knownType);
    const shop = mocker.createInstance(Shop);
    mocker
      .getOrCreateMock(Prices)
      .setup((x) => x.priceOf(7))
      .returns(120);
    mocker
      .getOrCreateMock(Discounts)
      .setup((x) => x.discountOn(7))
      .returns(20);
    const total = shop.place(order);
    mocker.verify(Orders, (x) => x.save({ id: 42, total: 100 }));
    mocker.verify(Mailer, (x) => x.send('ada@example.com'));
    mocker.dispose();
    return total;
  };
}
