import { Injectable } from '@nestjs/common';
// The circle of Animal and Dog works only when it is entered at Dog, as Kennel does.
import { Kennel } from './kennel';
import { Animal } from './animal';
import { Mailer } from '../mailer';

@Injectable()
export class Vet {
  readonly patient = new Animal();
  constructor(
    readonly kennel: Kennel,
    readonly mailer: Mailer,
  ) {}
}
