/* oxlint-disable import/no-cycle -- the circle is the subject of a test */
import { Injectable } from '@nestjs/common';
import { HOURS } from './lighting.js';

@Injectable()
export class Wick {
  hours = () => HOURS;
}
