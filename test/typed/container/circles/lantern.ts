/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Wick } from './lighting.js';

@Injectable()
export class Lantern {
  constructor(readonly wick: Wick) {}
}
