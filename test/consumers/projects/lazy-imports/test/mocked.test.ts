import { Mocker } from 'mockwire';
import { expect, test, vi } from 'vitest';
import { Orders } from '../src/orders';
import { Mailer } from '../src/mailer';
import { loaded } from '../src/log';
import { isLazy } from './mode';

vi.mock('../src/mailer', () => ({ Mailer: class Fake {} }));
vi.mock('@app/audit');
vi.mock(import('../src/billing/tax'), () => ({ Tax: class FakeTax {} as never }));

test('the metadata holds what vi.mock() gives', () => {
  const [mailer, , audit, tax] = Reflect.getMetadata('design:paramtypes', Orders);
  expect([mailer.name, tax.name]).toEqual(['Fake', 'FakeTax']);
  expect(vi.isMockFunction(audit.prototype.note)).toBe(true);
  const mocker = new Mocker();
  expect(mocker.createInstance(Orders).mailer).toBe(mocker.getOrCreateMock(Mailer).instance);
  expect(loaded.includes('stock')).toBe(!isLazy);
});
