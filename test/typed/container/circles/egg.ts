import { Injectable } from '@nestjs/common';
import { Hen } from './hen.js';

@Injectable()
export class Egg {
  constructor(readonly hen: Hen) {}
}
