import { mockerTest } from 'mockwire/jest';
import { OrdersService } from './orders.service';

const test = mockerTest(OrdersService);

test('forgets to set up the stock', async ({ component }) => {
  expect(await component.place('tea')).toContain('tea');
});
