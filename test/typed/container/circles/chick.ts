/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { Egg } from './egg.js';

@Injectable()
export class Chick {
  constructor(readonly egg: Egg) {}
}
