import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import Notes from '../src/audit';
import { Mailer as Fax } from '../src/legacy/mailer';
import { Mailer } from '@app/mailer';
import { Ledger, Tax } from '../src/billing';
import { Orders } from '../src/orders';
import { loaded } from '../src/log';
import { isLazy } from './mode';

test('each class names the injected mock', () => {
  const mocker = new Mocker();
  const { mailer, fax, audit, tax, ledger } = mocker.createInstance(Orders);
  expect(mocker.getOrCreateMock(Mailer).instance).toBe(mailer);
  expect(mocker.getOrCreateMock(Fax).instance).toBe(fax);
  expect(mocker.getOrCreateMock(Notes).instance).toBe(audit);
  expect(mocker.getOrCreateMock(Tax).instance).toBe(tax);
  expect(mocker.getOrCreateMock(Ledger).instance).toBe(ledger);
  expect(mailer).toBeInstanceOf(Mailer);
  expect(fax).not.toBeInstanceOf(Mailer);
});

test('addType() gives the real class', () => {
  const mocker = new Mocker();
  mocker.addType(Tax);
  expect(mocker.createInstance(Orders).tax.rate()).toBe(25);
});

test('the metadata holds the real classes, and the rest stays unloaded', () => {
  const types = Reflect.getMetadata('design:paramtypes', Orders);
  expect(types.slice(0, 5)).toEqual([Mailer, Fax, Notes, Tax, Ledger]);
  expect(loaded.includes('stock')).toBe(!isLazy);
});
