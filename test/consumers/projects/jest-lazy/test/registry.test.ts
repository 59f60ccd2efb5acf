import { next } from '../src/tools/counter';
import { issued } from '../src/tools/tickets';

jest.mock('../src/tools/broken', () => ({}));

const load = (): typeof import('../src/tools/tickets') => require('../src/tools/tickets');

test('a module keeps its imports over resetModules', () => {
  next();
  jest.resetModules();

  expect([issued(), load().issued()]).toEqual([1, 0]);
});

test('isolated modules keep theirs', () => {
  jest.resetModules();
  const copies: ReturnType<typeof load>[] = [];
  jest.isolateModules(() => void copies.push(load()));
  jest.isolateModules(() => void copies.push(load()));

  expect(copies.map((copy) => copy.ticket())).toEqual(['#1', '#1']);
});

test('doMock does not reach back into a loaded module', () => {
  jest.resetModules();
  const { ticket } = load();
  jest.doMock('../src/tools/counter', () => ({ next: () => 42 }));

  expect(ticket()).toBe('#1');
});
