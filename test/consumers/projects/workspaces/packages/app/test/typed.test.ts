import { Till, type Stock } from '@shop/ports';
import { Mocker } from 'mockwire';
import type { PoolClient } from 'pg';
import type { Stock as StockByPath } from '../../ports/src/index';
import { Shop } from '../src/shop';

test('injects an interface of a sibling package', () => {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock<Stock>()
    .setup((stock) => stock.level('tea'))
    .returns(2);
  const shop = mocker.createInstance(Shop);
  expect([shop.has('tea'), shop.has('jam')]).toEqual([true, false]);
});

test('a type is one token by its package and by its path', () => {
  const mocker = new Mocker();
  expect(mocker.createInstance(Till).stock).toBe(mocker.getObject<StockByPath>());
});

test('reads the types of an installed package, of its dependencies and of globals', () => {
  const mocker = new Mocker();
  expect(mocker.getObject<PoolClient>().escapeLiteral('a')).toBe('');
  expect(mocker.getObject<Stock>().lastError()).toBe(0);
  expect(mocker.getObject<NodeJS.Process>().uptime()).toBe(0);
});
