import { Injectable } from '@nestjs/common';
import { Egg } from './egg';

@Injectable()
export class Hen {
  lay(): Egg[] {
    return [new Egg(this)];
  }
}
