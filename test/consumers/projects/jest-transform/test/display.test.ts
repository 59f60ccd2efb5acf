import { Mocker } from 'mockwire';
import { Display } from '../src/display';

jest.mock('../src/unit', () => ({ unit: () => 'tests' }));

test('builds a class that has no decorators', () => {
  expect(new Mocker().createInstance(Display).show()).toBe('a string in tests');
});
