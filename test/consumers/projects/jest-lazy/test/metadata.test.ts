import { ValidationPipe } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';
import { getMetadataArgsStorage } from 'typeorm';
import { Address } from '../src/data/address';
import { Customer } from '../src/data/customer';
import { CustomersController } from '../src/data/customers.controller';

test('TypeORM has the types of columns', () => {
  const columns = getMetadataArgsStorage().filterColumns(Customer);

  expect(columns.map(({ options }) => options.type)).toEqual([String, Date]);
});

test('class-transformer builds a nested class', () => {
  expect(plainToInstance(Customer, { address: {} }).address).toBeInstanceOf(Address);
});

test('a validation pipe gets the class of a parameter', async () => {
  const types = Reflect.getMetadata('design:paramtypes', CustomersController.prototype, 'move');
  const pipe = new ValidationPipe();

  expect(types).toEqual([Address, Object]);
  await expect(pipe.transform({ city: 1 }, { type: 'body', metatype: types[0] })).rejects.toThrow(
    'Bad Request',
  );
});
