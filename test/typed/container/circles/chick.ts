import { Injectable } from '@nestjs/common';
import { Egg } from './egg.js';

@Injectable()
export class Chick {
  constructor(readonly egg: Egg) {}
}
