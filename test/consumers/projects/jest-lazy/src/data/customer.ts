import { Type } from 'class-transformer';
import { ValidateNested } from 'class-validator';
import { Column, Entity } from 'typeorm';
import { Address } from './address';

@Entity()
export class Customer {
  @Column() name!: string;
  @Column() since!: Date;
  @Type() @ValidateNested() address!: Address;
}
