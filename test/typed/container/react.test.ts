import { Mocker } from 'mockwire';
import { mockContext } from 'mockwire/react';
import { createContext } from 'react';
import { expect, test } from 'vitest';

interface Basket {
  items: string[];
  total(): Promise<number>;
}

test("mockContext has the context's type, and a mock for each context", async () => {
  const [mine, yours] = [createContext<Basket | null>(null), createContext<Basket | null>(null)];
  const mocker = new Mocker();
  const basket = mockContext(mocker, mine);

  expect([basket.instance.items, await basket.instance.total()]).toEqual([[], 0]);
  expect(mockContext(mocker, mine)).toBe(basket);
  expect(mockContext(mocker, yours)).not.toBe(basket);
});
