/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Hinge } from './joinery.js';

@Injectable()
export class Door {
  constructor(readonly hinge: Hinge) {}
}
