import { NotFoundException } from '@nestjs/common';
import { missing } from '../src/tools/missing';

test('a spy on fs neither serves nor sees a file that loads late', () => {
  const read = jest.spyOn(require('fs'), 'readFileSync').mockReturnValue('{}');
  const error = missing();
  const { calls } = read.mock;
  read.mockRestore();
  expect(calls).toEqual([]);
  expect(error.cause).toBeInstanceOf(NotFoundException);
});
