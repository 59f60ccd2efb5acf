import { InjectionToken, inject } from '@angular/core';
import { Mocker } from 'mockwire';
import 'mockwire/angular';
import { Fixture, readData } from 'mockwire/fixtures';
import { mockContext, render } from 'mockwire/react';
import { createContext, createElement, useContext } from 'react';
import { expect, test } from 'vitest';
import { z } from 'zod';
import type { Order } from './shop.js';

test('fixtures come from types and schemas', () => {
  const order = new Fixture().create<Order>({ id: 7 });
  expect(order).toMatchObject({ id: 7, placed: expect.any(Date) });
  expect(new TextDecoder().decode(order.receipt)).toMatch(/^receipt-\d/);

  const schema = z.object({ key: z.base64(), token: z.jwt() });
  expect(schema.safeParse(new Fixture().create(schema)).success).toBe(true);
});

test('what needs Node says so', () => {
  const buffer = () => new Fixture().create<{ body: Buffer }>();
  expect(buffer).toThrow("A Buffer needs Node's built-in modules");
  expect(() => readData('orders.json')).toThrow("readData() needs Node's built-in modules");
  expect(() => new Fixture({ fill: 'realistic' }).create<Order>()).toThrow(
    "fill: 'realistic' needs Node's built-in modules",
  );
});

test('Angular injects mocks', () => {
  const LOG = new InjectionToken<{ write(text: string): void }>('LOG');
  class Banner {
    readonly log = inject(LOG);
  }
  const mocker = new Mocker();
  mocker.createInstance(Banner).log.write('shown');

  mocker.verify(LOG, (x) => x.write('shown'));
});

test('React renders with a mocked context', () => {
  const Basket = createContext({ add(_sku: string) {} });
  function Offer() {
    const basket = useContext(Basket);
    return createElement('button', { onClick: () => basket.add('tea') }, 'Buy');
  }
  const mocker = new Mocker();
  const basket = mockContext(mocker, Basket);
  render(mocker, createElement(Offer)).getByText('Buy').click();

  basket.verify((x) => x.add('tea'));
  mocker.dispose();
  expect(document.querySelector('button')).toBeNull();
});
