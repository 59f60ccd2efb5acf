import { Injectable } from '@nestjs/common';
import { HOURS } from './lighting.js';

@Injectable()
export class Wick {
  hours = () => HOURS;
}
