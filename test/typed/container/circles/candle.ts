import { Injectable } from '@nestjs/common';
import { Wick } from './wick.js';

@Injectable()
export class Candle {
  constructor(readonly wick: Wick | null) {}
}
