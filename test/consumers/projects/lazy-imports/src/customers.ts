import { Body, Controller, Post } from '@nestjs/common';
import { Type } from 'class-transformer';
import { Column, Entity } from 'typeorm';
import { Address } from './address';
import { Mailer } from './mailer';
import { Query } from './query';

@Entity()
export class Customer {
  @Column() @Type() address!: Address;
}

@Controller()
export class Customers {
  constructor(readonly mailer: Mailer) {}

  @Post() find(@Body() query: Query) {
    return query;
  }
}
