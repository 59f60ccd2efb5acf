import { issued, ticket } from '../src/tools/tickets';
import { next } from '../src/tools/counter';

jest.mock('../src/tools/counter');

test('a module gets the automatic mock that the test has', () => {
  (next as jest.Mock).mockReturnValue(7);

  expect([ticket(), issued()]).toEqual(['#7', 0]);
});
