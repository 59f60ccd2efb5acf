import { ticket } from '../src/tools/tickets';

jest.mock('../src/tools/counter', () => ({
  ...jest.requireActual<object>('../src/tools/counter'),
}));

test('a spy on a module is seen, and so is its end', () => {
  const spy = jest.spyOn(require('../src/tools/counter'), 'next').mockReturnValue(9);
  expect(ticket()).toBe('#9');
  spy.mockRestore();
  expect(ticket()).toBe('#1');
});
