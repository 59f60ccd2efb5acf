import { Mocker } from 'mockwire';
import { asVitest, mockerTest, useProvider, vitestProvider } from 'mockwire/vitest';
import { describe, expect } from 'vitest';
import { Shop, type Orders } from './shop.js';

const test = mockerTest(Shop);

describe('with the provider', () => {
  useProvider(vitestProvider);

  test('stubs and matches as Vitest does', async ({ component, mocker }) => {
    const orders = mocker.getOrCreateMock<Orders>();
    asVitest(orders).find.mockResolvedValue({
      id: 1,
      placed: new Date(),
      receipt: Uint8Array.of(),
    });
    await component.renew(1);

    expect(orders.instance.save).toHaveBeenCalledWith({ id: 2 });
    expect(new Mocker().provider).toBe(vitestProvider);
  });
});

test('the provider ends with its block', ({ mocker }) => {
  expect(mocker.provider).not.toBe(vitestProvider);
});
