import { fireEvent, type RenderResult } from '@testing-library/react';
import { Container } from 'inversify';
import { Provider } from 'inversify-react';
import { MockerTestBase, Times, type Mocker } from 'mockwire';
import { addLocator } from 'mockwire/inversify';
import { addContext, addProvider, mockContext, render, renderHook } from 'mockwire/react';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';
import { BasketContext, Currency, Offer, Prices, usePrice } from '../src/offer.js';

class OfferTests extends MockerTestBase<RenderResult> {
  protected override setupMocks(mocker: Mocker) {
    mockContext(mocker, BasketContext);
    addContext(mocker, Currency, { useValue: 'NOK' });
    addProvider(mocker, Provider, { container: addLocator(mocker, Container) });
    mocker
      .getOrCreateMock(Prices)
      .setup((x) => x.of('tea'))
      .returns(40);
  }

  protected override createComponent(mocker: Mocker) {
    return render(mocker, <Offer sku="tea" />);
  }
}
const test = mockerTest(OfferTests);

test('a click fills the basket', ({ component, mocker }) => {
  fireEvent.click(component.getByText('Buy for 40 NOK'));

  mockContext(mocker, BasketContext).verify((x) => x.add('tea'), Times.once);
});

test('a price has its currency', ({ mocker }) => {
  expect(renderHook(mocker, () => usePrice('tea')).result.current).toBe('40 NOK');
});
