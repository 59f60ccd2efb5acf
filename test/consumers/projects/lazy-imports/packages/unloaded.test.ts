import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { DataSource, getMetadataArgsStorage, Repository } from 'typeorm';
import { expect, test } from 'vitest';
import { Customer } from '../src/customers';
import { greet } from '../src/greeter';
import { isLazy } from '../test/mode';

const require = createRequire(import.meta.url);
const isLoaded = (path: string): boolean =>
  join(import.meta.dirname, `../node_modules/${path}.js`) in require.cache;

test('a package loads only the files in use', async () => {
  expect(getMetadataArgsStorage().filterColumns(Customer)).toHaveLength(1);
  expect([typeof Injectable(), await greet()]).toEqual(['function', 'hello']);

  expect(isLoaded('typeorm/decorator/columns/Column')).toBe(true);
  expect(isLoaded('typeorm/data-source/DataSource')).toBe(!isLazy);
  expect(isLoaded('@nestjs/common/pipes/validation.pipe')).toBe(!isLazy);
  expect(isLoaded('rxjs/dist/cjs/internal/operators/zipAll')).toBe(!isLazy);
});

test('a class is the same by every path', async () => {
  expect(Repository).toBe(require('typeorm/repository/Repository.js').Repository);
  expect(Repository).toBe((await import('typeorm')).default.Repository);
});

test('what loads late works, and its stack has the lines of the package', () => {
  let stack = '';
  try {
    expect(new DataSource({ type: 'none' } as never)).toBeUndefined();
  } catch (error) {
    stack = (error as Error).stack ?? '';
  }
  const [, file, line] = /\((\S+DriverFactory\.[jt]s):(\d+)/.exec(stack) ?? [];
  const compiled = require.resolve('typeorm/driver/DriverFactory.js');
  const read = (path: string): string => require('node:fs').readFileSync(path, 'utf8');
  const text =
    file === compiled ? read(file) : JSON.parse(read(`${compiled}.map`)).sourcesContent[0];

  expect(text.split('\n')[Number(line) - 1]).toContain('MissingDriverError(');
});
