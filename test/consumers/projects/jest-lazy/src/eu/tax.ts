import { Injectable } from '@nestjs/common';
import { loaded } from '../loaded';

loaded.push('eu/tax');

@Injectable()
export class Tax {
  rate(): number {
    return 20;
  }
}
