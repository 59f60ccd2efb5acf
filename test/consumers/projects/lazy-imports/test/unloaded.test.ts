import { Mocker, MockerTestBase, parameter } from 'mockwire';
import { expect, test } from 'vitest';
import type Audit from '../src/audit';
import type { Tax } from '../src/billing';
import type { Mailer as Fax } from '../src/legacy/mailer';
import { loaded } from '../src/log';
import type { Mailer } from '../src/mailer';
import { Orders } from '../src/orders';
import type { Stock } from '../src/stock';
import { Store } from '../src/store';
import { isLazy } from './mode';

test('only the imports that the code uses are loaded, in their order', () => {
  if (isLazy) expect(loaded).toEqual(['effect', 'store', 'orders']);
  else expect(loaded).toContain('smtp');
});

test('the mocks have the members and results of their types', async () => {
  const orders = new Mocker().createInstance(Orders);
  await expect(orders.mailer.send('a')).resolves.toEqual([]);
  expect([orders.tax.rate(), orders.audit.note(), orders.rates.of()]).toEqual([0, false, 0]);
  expect('fax' in orders.mailer).toBe(false);
});

test('a type argument reaches the injected mock, before and after building', () => {
  const mocker = new Mocker();
  const mailer = mocker.getOrCreateMock<Mailer>();
  const orders = mocker.createInstance(Orders);
  expect(orders.mailer).toBe(mailer.instance);
  expect(orders.fax).toBe(mocker.getOrCreateMock<Fax>().instance);
  expect(orders.fax).not.toBe(orders.mailer);
  expect(orders.audit).toBe(mocker.getOrCreateMock<Audit>().instance);
  expect(orders.tax).toBe(mocker.getOrCreateMock<Tax>().instance);
});

test('mockOf reaches the injected mock, and loads nothing', () => {
  class Tests extends MockerTestBase<Orders> {}
  const before = [...loaded];
  const tests = new Tests(Orders);
  const mailer = tests.mockOf('mailer');
  expect(tests.component.mailer).toBe(mailer.instance);
  expect(tests.component.fax).toBe(tests.mockOf('fax').instance);
  expect(loaded).toEqual(before);
});

test('parameter() reaches the injected mock', () => {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock(parameter(Orders, 4))
    .setup((x) => x.total())
    .returns(9);
  const orders = mocker.createInstance(Orders);
  expect(orders.ledger.total()).toBe(9);
  expect(orders.fax).toBe(mocker.getOrCreateMock(parameter(Orders, 'fax')).instance);
});

test('a check of such a mock can fail', () => {
  const mocker = new Mocker();
  mocker.createInstance(Orders);
  expect(() => mocker.getOrCreateMock<Mailer>().verify((x) => x.count())).toThrow(
    expect.objectContaining({ code: 'VERIFICATION_FAILED' }),
  );
});

test('a base class that is loaded counts for instanceof and for known types', () => {
  expect(new Mocker().createInstance(Orders).hasStore()).toBe(true);
  const mocker = new Mocker();
  const store = new Store();
  mocker.addKnownType({ matches: Store, create: () => store });
  expect(mocker.createInstance(Orders).stock).toBe(store);
});

test("callsReal() runs the class's own code or names the option, and never runs the base's", () => {
  const mocker = new Mocker();
  const orders = mocker.createInstance(Orders);
  const size = () => {
    mocker
      .getOrCreateMock<Stock>()
      .setup((x) => x.size())
      .callsReal();
    return orders.stock.size();
  };
  if (isLazy) expect(size).toThrow(/lazyImports/);
  else expect(size()).toBe(2);
});
