/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Wick } from './wick.js';

@Injectable()
export class Candle {
  constructor(readonly wick: Wick | null) {}
}
