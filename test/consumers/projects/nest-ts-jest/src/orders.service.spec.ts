import { mockerTest } from 'mockwire/jest';
import { OrdersService } from './orders.service';
import { StockRepository } from './stock.repository';

const test = mockerTest(OrdersService);

test('reserves what is in stock', async ({ component, mocker }) => {
  const stock = mocker.getOrCreateMock<StockRepository>();
  stock.setup((s) => s.count('tea')).resolves(3);

  await component.place('tea');

  stock.verify((s) => s.reserve('tea'));
});
