import { loaded } from '../src/loaded';
import { hoot } from '../src/zoo';

test('the names that a test file takes from a barrel load at once', () => {
  expect(loaded).toEqual(['feeding', 'owl']);
  expect(hoot()).toBe(1);
});
