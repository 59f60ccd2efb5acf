import { NotFoundException } from '@nestjs/common';
import { expect, test, vi } from 'vitest';
import { anyOf, greet, missing, plain } from '../src/greeter';

vi.mock('rxjs', async (original) => {
  const real = await original<typeof import('rxjs')>();
  return { ...real, of: () => real.of('from the factory') };
});
vi.mock('class-transformer');
vi.mock('typeorm');
vi.mock('@nestjs/common', () => ({ NotFoundException: class Fake {} }));

test('a factory can build on the real package', async () => {
  expect(await greet()).toBe('from the factory');
});

test('a factory can replace the package', async () => {
  expect(missing().constructor.name).toBe('Fake');
  const real = await vi.importActual<typeof import('@nestjs/common')>('@nestjs/common');
  expect(real.NotFoundException).not.toBe(NotFoundException);
  expect(new real.NotFoundException().getStatus()).toBe(404);
});

test('a package is mocked automatically, or from __mocks__', async () => {
  expect(anyOf([1])).toBeUndefined();
  expect((await import('typeorm')).In).toHaveBeenCalledWith([1]);
  expect(plain({})).toBe('from the folder');
});
