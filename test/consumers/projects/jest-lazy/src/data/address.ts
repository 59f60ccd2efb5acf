import { IsString } from 'class-validator';

export class Address {
  @IsString() city!: string;
}
