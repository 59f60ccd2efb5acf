import { loaded } from '../src/loaded';
import { modules } from '../src/tools/whole';

test('a written require, and a module that is used as a value, load at once', () => {
  expect(loaded).toEqual(['counter', 'first']);
  expect(modules().counter).toBe(require('../src/tools/counter'));
});
