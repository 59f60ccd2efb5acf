import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';

interface Stock {
  level(): Promise<number>;
}

class Shop {
  constructor(readonly stock: Stock) {}
}

test('the tests of this folder run with the type plugin', async () => {
  const mocker = new Mocker();
  const { stock } = mocker.createInstance(Shop);
  expect(stock).toBe(mocker.getOrCreateMock<Stock>().instance);
  await expect(stock.level()).resolves.toBe(0);
});
