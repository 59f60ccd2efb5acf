import { loaded } from '../src/loaded';
import { name } from '../src/zoo';
import '../src/zoo/open';

test('a bare import loads all of a barrel, also after a named one', () => {
  expect([name, ...[...loaded].sort()]).toEqual(['zoo', 'animal', 'cat', 'feeding', 'keys', 'owl']);
});
