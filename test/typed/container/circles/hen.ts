/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Chick } from './chick.js';

@Injectable()
export class Hen {
  constructor(readonly chick: Chick) {}
}
