import { TestBed } from '@suites/unit';
import { expect, vi } from 'vitest';
import { Discounts, Mailer, Orders, Prices, Shop } from '../service.mjs';

// Suites reads the global that Vitest's `globals` option sets.
globalThis.vi = vi;

export async function cycle(order) {
  const { unit, unitRef } = await TestBed.solitary(Shop).compile();
  unitRef.get(Prices).priceOf.mockReturnValue(120);
  unitRef.get(Discounts).discountOn.mockReturnValue(20);
  const total = unit.place(order);
  expect(unitRef.get(Orders).save).toHaveBeenCalledWith({ id: 42, total: 100 });
  expect(unitRef.get(Mailer).send).toHaveBeenCalledWith('ada@example.com');
  return total;
}
