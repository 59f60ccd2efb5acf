import { Injectable } from '@nestjs/common';

@Injectable()
export class StockRepository {
  async count(_item: string): Promise<number> {
    throw new Error('There is no database in a unit test.');
  }

  async reserve(_item: string): Promise<void> {
    throw new Error('There is no database in a unit test.');
  }
}
