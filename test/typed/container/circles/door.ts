import { Injectable } from '@nestjs/common';
import { Hinge } from './joinery.js';

@Injectable()
export class Door {
  constructor(readonly hinge: Hinge) {}
}
