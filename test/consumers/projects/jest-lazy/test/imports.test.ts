import { loaded } from '../src/loaded';
import { configured, issued, ticket } from '../src/tools/tickets';

test('bare imports load in order, and named ones at their first use', () => {
  expect(loaded).toEqual(['first', 'second']);
  expect([ticket(), ticket(), issued()]).toEqual(['#1', '#2', 2]);
  expect(loaded).toEqual(['first', 'second', 'counter']);
});

test('a module that fails to load names the option', () => {
  expect(configured).toThrow(/JSON[^]*lazyImports put off the import of '.\/broken'/);
});
