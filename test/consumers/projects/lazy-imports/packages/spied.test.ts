import fs from 'node:fs';
import * as transformer from 'class-transformer';
import { expect, onTestFinished, test, vi } from 'vitest';
import { missing, plain } from '../src/greeter';

test("a spy on a package's export reaches the code that imports it", () => {
  const spy = vi.spyOn(transformer, 'instanceToPlain').mockReturnValue(['spied']);
  expect(plain({ a: 1 })).toEqual(['spied']);
  spy.mockRestore();
  expect(plain({ a: 1 })).toEqual({ a: 1 });
});

test('a spy on fs neither serves nor sees a file that loads late', () => {
  const read = vi.spyOn(fs, 'readFileSync').mockReturnValue('{}');
  onTestFinished(() => read.mockRestore());
  expect(missing().message).toBe('Not Found');
  expect(read).not.toHaveBeenCalled();
  expect(fs.readFileSync('any')).toBe('{}');
});
