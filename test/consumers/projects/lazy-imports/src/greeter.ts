import { NotFoundException } from '@nestjs/common';
import { instanceToPlain } from 'class-transformer';
import { firstValueFrom, of } from 'rxjs';
import { In } from 'typeorm';

export const greet = (): Promise<string> => firstValueFrom(of('hello'));
export const missing = (): Error => new NotFoundException();
export const anyOf = (ids: number[]): unknown => In(ids);
export const plain = (value: object): unknown => instanceToPlain(value);
