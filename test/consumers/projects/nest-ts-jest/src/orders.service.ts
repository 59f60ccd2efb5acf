import { ConflictException, Injectable } from '@nestjs/common';
import * as os from 'os';
import { StockRepository } from './stock.repository';

@Injectable()
export class OrdersService {
  constructor(private readonly stock: StockRepository) {}

  async place(item: string): Promise<string> {
    if ((await this.stock.count(item)) === 0) throw new ConflictException(`No ${item} left`);
    await this.stock.reserve(item);
    return `${item}@${os.hostname()}`;
  }
}
