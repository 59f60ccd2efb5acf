import { Injectable } from '@nestjs/common';
import { firstValueFrom, of } from 'rxjs';
import { getMetadataArgsStorage, Repository } from 'typeorm';
import { Customer } from '../src/data/customer';

const isLoaded = (path: string): boolean =>
  require.resolve(`../node_modules/${path}`) in require.cache;

test('a package loads only the files in use', async () => {
  expect(getMetadataArgsStorage().filterColumns(Customer)).toHaveLength(2);
  expect([typeof Injectable(), await firstValueFrom(of(1))]).toEqual(['function', 1]);

  expect(isLoaded('typeorm/decorator/columns/Column')).toBe(true);
  expect(isLoaded('typeorm/data-source/DataSource')).toBe(false);
  expect(isLoaded('@nestjs/common/pipes')).toBe(false);
  expect(isLoaded('rxjs/dist/cjs/internal/operators/zipAll')).toBe(false);
});

test('a class is the same by every path', () => {
  expect(Repository).toBe(require('typeorm/repository/Repository').Repository);
});

test('a stack has the lines of the package', () => {
  const { DataSource } = require('typeorm') as typeof import('typeorm');
  let stack = '';
  try {
    expect(new DataSource({ type: 'none' } as never)).toBeUndefined();
  } catch (error) {
    stack = (error as Error).stack ?? '';
  }
  const [, file, line] = /\((\S+DriverFactory\.[jt]s):(\d+)/.exec(stack) ?? [];
  const compiled = require.resolve('typeorm/driver/DriverFactory');
  const read = (path: string): string => require('fs').readFileSync(path, 'utf8');
  const text =
    file === compiled ? read(file) : JSON.parse(read(`${compiled}.map`)).sourcesContent[0];

  expect(text.split('\n')[Number(line) - 1]).toContain('MissingDriverError(');
});
