import { loaded } from '../src/loaded';
import { visit } from '../src/zoo/visit';

test('a barrel loads what exports nothing, and then only the modules behind the names in use', () => {
  expect([visit.zoo(), loaded]).toEqual(['zoo', ['feeding']]);
  expect(visit.cat()).toBe('Cat');
  expect(loaded).toEqual(['feeding', 'cat', 'animal']);
});

test('a name in an inner barrel is live', () => {
  expect(visit.owl()).toEqual([1, 2, 2]);
  expect(loaded).toEqual(['feeding', 'cat', 'animal', 'owl']);
});

test('a name that the text does not show is found too', () => {
  expect(visit.shed()).toBe(2);
});
