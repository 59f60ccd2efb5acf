import { next } from '../src/tools/counter';
import { issued } from '../src/tools/tickets';

jest.mock('../src/tools/broken', () => ({}));

test('a module gets the same import as the test', () => {
  next();

  expect(issued()).toBe(1);
});
