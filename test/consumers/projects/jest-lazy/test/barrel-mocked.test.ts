import { gate, hoot } from '../src/zoo';

jest.mock('../src/zoo/birds');
jest.mock('../src/zoo/keys', () => ({ gate: 7 }));

test('a barrel passes on the mocks of its modules', () => {
  (hoot as jest.Mock).mockReturnValue(9);

  expect([gate, hoot()]).toEqual([7, 9]);
});
