import { draw } from '../src/circle/drawing';
import { configured } from '../src/tools/tickets';

test('catches the error of a module that fails to load', () => {
  expect(configured).toThrow();
});

test('catches the use of an export that a circle has not set yet', () => {
  expect(draw).toThrow();
});
