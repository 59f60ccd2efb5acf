import { Injectable } from '@nestjs/common';
import { Wick } from './lighting.js';

@Injectable()
export class Lantern {
  constructor(readonly wick: Wick) {}
}
