import { Body, Controller, Post } from '@nestjs/common';
import { Address } from './address';
import { Paging } from './paging';

@Controller()
export class CustomersController {
  @Post()
  move(@Body() address: Address, paging: Paging): string {
    return `${address.city} ${paging.page}`;
  }
}
