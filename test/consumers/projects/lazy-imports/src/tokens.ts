import { forwardRef, Inject, Injectable } from '@nestjs/common';
import { Deferred } from './deferred';
import { Implied } from './implied';
import { Mailer } from './mailer';
import { Named } from './named';

@Injectable()
export class Tokens {
  constructor(
    @Inject(Named) readonly named: Named,
    @Inject(forwardRef(() => Deferred)) readonly deferred: Deferred,
    @Inject() readonly implied: Implied,
    @Inject('MAILER') readonly mailer: Mailer,
  ) {}
}
