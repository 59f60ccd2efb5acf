import { Mocker } from 'mockwire';
import { Checkout } from '../src/shop/checkout';
import { Mailer } from '../src/shop/mailer';
import { ticket } from '../src/tools/tickets';

jest.mock('../src/shop/mailer', () => ({ Mailer: jest.fn() }));
jest.mock('../src/tools/counter', () => ({ next: () => 42 }));

test('jest.mock is hoisted', () => {
  expect(ticket()).toBe('#42');
});

test('the class of a mocked module reaches the injected mock', () => {
  const mocker = new Mocker();
  const mailer = mocker.getOrCreateMock(Mailer);

  expect(mocker.createInstance(Checkout).mailer).toBe(mailer.instance);
});
