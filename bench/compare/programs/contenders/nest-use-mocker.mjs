import { createMock } from '@golevelup/ts-vitest';
import { Test } from '@nestjs/testing';
import { expect } from 'vitest';
import { Discounts, Mailer, Orders, Prices, Shop } from '../service.mjs';

export async function cycle(order) {
  const module = await Test.createTestingModule({ providers: [Shop] })
    .useMocker(() => createMock())
    .compile();
  module.get(Prices).priceOf.mockReturnValue(120);
  module.get(Discounts).discountOn.mockReturnValue(20);
  const total = module.get(Shop).place(order);
  expect(module.get(Orders).save).toHaveBeenCalledWith({ id: 42, total: 100 });
  expect(module.get(Mailer).send).toHaveBeenCalledWith('ada@example.com');
  return total;
}
