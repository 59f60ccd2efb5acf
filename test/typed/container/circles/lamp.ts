/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Wick } from './wick.js';

@Injectable()
export class Lamp {
  constructor(readonly wick: Wick) {}
}
