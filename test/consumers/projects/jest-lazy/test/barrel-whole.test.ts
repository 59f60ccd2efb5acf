import { loaded } from '../src/loaded';
import * as zoo from '../src/zoo';

test('a barrel that is listed has every name', () => {
  expect(Object.keys(zoo).sort().join()).toBe('Animal,Cat,gate,hoot,hoots,name,shed');
  expect(loaded).toHaveLength(5);
});
