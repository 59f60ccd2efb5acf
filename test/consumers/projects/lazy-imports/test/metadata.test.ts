import { plainToInstance } from 'class-transformer';
import { getMetadataArgsStorage } from 'typeorm';
import { expect, test } from 'vitest';
import { Customer, Customers } from '../src/customers';
import { loaded } from '../src/log';
import { isLazy } from './mode';

test("the types of properties and of methods' parameters are the real classes", () => {
  const { address } = plainToInstance(Customer, { address: {} });
  expect(address.city).toBe('');
  const [column] = getMetadataArgsStorage().filterColumns(Customer);
  expect(column.options.type).toBe(address.constructor);
  const [Query] = Reflect.getMetadata('design:paramtypes', Customers.prototype, 'find');
  expect(new Query().text).toBe('');
  expect(loaded.includes('mailer')).toBe(!isLazy);
});
