import { Injectable } from '@nestjs/common';
import { Hen } from './hen';

@Injectable()
export class Egg {
  constructor(readonly mother: Hen) {}
}
