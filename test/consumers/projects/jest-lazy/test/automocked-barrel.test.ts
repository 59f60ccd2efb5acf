import { Postman } from '../src/shop';

jest.mock('../src/shop');

test('a name that a module passes on gets an automatic mock', () => {
  expect(jest.isMockFunction(Postman.prototype.send)).toBe(true);
});
