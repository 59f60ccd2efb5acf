import { mockerTest } from 'mockwire/vitest';
import { Shop, type Orders } from './shop.js';

const test = mockerTest(Shop);

test('fails', async ({ component, mocker }) => {
  await component.renew(1);
  mocker.getOrCreateMock<Orders>().verify((x) => x.find(2));
});
