import { Test } from '@nestjs/testing';
import { Mocker } from 'mockwire';
import { nestMocker } from 'mockwire/nest';
import { expect, test } from 'vitest';
import { Orders } from '../src/orders';
import { Tax } from '../src/billing/tax';
import type { Mailer } from '../src/mailer';
import { Tokens } from '../src/tokens';
import { loaded } from '../src/log';
import { isLazy } from './mode';

test('a testing module has the real providers, and mocks of the unloaded rest', async () => {
  const mocker = new Mocker();
  const module = await Test.createTestingModule({ providers: [Orders, Tax] })
    .useMocker(nestMocker(mocker))
    .compile();
  const orders = module.get(Orders);
  expect(orders.tax.rate()).toBe(25);
  await expect(orders.mailer.send('a')).resolves.toBeUndefined();
  expect(loaded.includes('mailer')).toBe(!isLazy);
});

test('a class that @Inject() names is loaded, and the type beside a token is not', () => {
  const mocker = new Mocker();
  expect(mocker.createInstance(Tokens).mailer).toBe(mocker.getOrCreateMock<Mailer>().instance);
  expect(loaded).toEqual(expect.arrayContaining(['named', 'deferred', 'implied']));
  expect(loaded.includes('mailer')).toBe(!isLazy);
});
