import { loaded } from '../src/loaded';

test('a written require loads all of a barrel', () => {
  require('../src/zoo');

  expect([...loaded].sort()).toEqual(['animal', 'cat', 'feeding', 'keys', 'owl']);
});
