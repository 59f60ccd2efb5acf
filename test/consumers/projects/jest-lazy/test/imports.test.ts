import { loaded } from '../src/loaded';
import { issued, ticket } from '../src/tools/tickets';

test('bare imports load in order, and named ones at their first use', () => {
  expect(loaded).toEqual(['first', 'second']);
  expect([ticket(), ticket(), issued()]).toEqual(['#1', '#2', 2]);
  expect(loaded).toEqual(['first', 'second', 'counter']);
});
