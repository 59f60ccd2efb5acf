import { Injectable } from '@nestjs/common';
import { loaded } from '../loaded';

loaded.push('us/tax');

@Injectable()
export class Tax {
  rate(): number {
    return 5;
  }
}
