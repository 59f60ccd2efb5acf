import { Injectable } from '@nestjs/common';

@Injectable()
export class Hinge {
  swing(): void {}
}
