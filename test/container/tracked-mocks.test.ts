import { Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { failure } from './failure.js';
import { Checkout, Database, MAILER, Orders, Payments } from './shop.js';

test('the component holds the tracked mock, asked for before or after construction', () => {
  const mocker = new Mocker();
  const payments = mocker.getOrCreateMock(Payments);
  const checkout = mocker.createInstance(Checkout);
  expect(checkout).toBeInstanceOf(Checkout);
  expect(checkout.payments).toBe(payments.instance);
  expect(checkout.orders).toBe(mocker.getOrCreateMock(Orders).instance);
  expect(mocker.getObject(MAILER)).toBe(checkout.mailer);
});

test('components of one mocker share mocks, and two mockers share none', () => {
  const mocker = new Mocker();
  const [a, b] = [mocker.createInstance(Orders), mocker.createInstance(Orders)];
  expect(a).not.toBe(b);
  expect(a.database).toBe(b.database);
  expect(new Mocker().createInstance(Orders).database).not.toBe(a.database);
});

test('getRequiredMock and tryGetMock create nothing', () => {
  const mocker = new Mocker();
  mocker.createInstance(Checkout);
  expect(mocker.tryGetMock(Database)).toBeUndefined();
  expect(failure(() => mocker.getRequiredMock(Database))).toMatchInlineSnapshot(`
    "[MOCK_NOT_TRACKED] No mock of Database is tracked.
    The nearest is Payments. Tracked:
      Payments
      Orders
      Mailer"
  `);
  expect(mocker.tryGetMock(Database)).toBeUndefined();
  expect(mocker.tryGetMock(Orders)).toBe(mocker.getRequiredMock(Orders));
});

test('a standalone mock is neither tracked nor injected', () => {
  const mocker = new Mocker();
  const standalone = mocker.createStandaloneMock(Database);
  standalone.instance.query('a');
  expect(standalone.instance).toBeInstanceOf(Database);
  expect(mocker.tryGetMock(Database)).toBeUndefined();
  expect(mocker.createInstance(Orders).database).not.toBe(standalone.instance);
  mocker.verifyNoOtherCalls();
  mocker.verify(standalone, (x) => x.query('a'), Times.once);
});

test('a standalone mock needs no token', () => {
  const mock = new Mocker().createStandaloneMock<{ size(): number }>();
  mock.setup((x) => x.size()).returns(3);
  expect(mock.instance.size()).toBe(3);
});

test('a token registered as a real value has no mock', () => {
  const mocker = new Mocker().addType(Database, { useValue: new Database() });
  expect(failure(() => mocker.getOrCreateMock(Database))).toMatchInlineSnapshot(`
    "[NOT_A_MOCK] Database is registered as a real value, so it has no mock.
    Remove its addType(), or assert on the value from getObject()."
  `);
  expect(failure(() => mocker.verify(Database, (x) => x.query('a'), Times.never))).toContain(
    'Database',
  );
  expect(mocker.tryGetMock(Database)).toBeUndefined();
});

test('reset clears the setups and calls of every mock and keeps registrations', () => {
  const mailer = { send() {} };
  const mocker = new Mocker().addType(MAILER, { useValue: mailer });
  mocker
    .getOrCreateMock(Payments)
    .setup((x) => x.charge(5))
    .returns(true);
  const checkout = mocker.createInstance(Checkout);
  expect(checkout.place(1, 5)).toBe(true);

  mocker.reset();

  expect(mocker.getRequiredMock(Orders).calls).toHaveLength(0);
  expect(mocker.getRequiredMock(Payments).instance).toBe(checkout.payments);
  expect(checkout.place(1, 5)).toBe(false);
  expect(mocker.getObject(MAILER)).toBe(mailer);
});
