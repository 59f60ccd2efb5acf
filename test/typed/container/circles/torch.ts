import { Injectable } from '@nestjs/common';
import type { Wick } from './wick.js';

@Injectable()
export class Torch {
  constructor(readonly wick: Wick) {}
}
