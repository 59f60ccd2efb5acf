import { ConflictException } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import * as os from 'os';
import { OrdersService } from './orders.service';
import { StockRepository } from './stock.repository';

jest.mock('./stock.repository');

let orders: OrdersService;
let stock: StockRepository;

beforeEach(async () => {
  const providers = [OrdersService, StockRepository];
  const module = await Test.createTestingModule({ providers }).compile();
  orders = module.get(OrdersService);
  stock = module.get(StockRepository);
});

it('names the host', async () => {
  // With esModuleInterop, this property could not be redefined.
  jest.spyOn(os, 'hostname').mockReturnValue('till');
  expect(await orders.place('tea')).toBe('tea@till');
});

it('refuses what is sold out', async () => {
  jest.mocked(stock.count).mockResolvedValue(0);
  const error = await orders.place('tea').catch((thrown) => thrown);
  expect(error instanceof ConflictException).toBe(true);
});
