import { loaded } from '../src/loaded';
import '../src/zoo';

test('a bare import loads all of a barrel', () => {
  expect([...loaded].sort()).toEqual(['animal', 'cat', 'feeding', 'keys', 'owl']);
});
