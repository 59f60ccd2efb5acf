import { Injectable } from '@nestjs/common';
import { Chick } from './chick.js';

@Injectable()
export class Hen {
  constructor(readonly chick: Chick) {}
}
