/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Hen } from './hen.js';

@Injectable()
export class Egg {
  constructor(readonly hen: Hen) {}
}
