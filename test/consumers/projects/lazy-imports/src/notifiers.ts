import { Injectable } from '@nestjs/common';
import { injectable } from 'inversify';
import { injectable as tsyringeInjectable } from 'tsyringe';
import { Mailer } from './mailer';

@Injectable()
export class ForNest {
  constructor(readonly mailer: Mailer) {}
}

@injectable()
export class ForInversify {
  constructor(readonly mailer: Mailer) {}
}

@tsyringeInjectable()
export class ForTsyringe {
  constructor(readonly mailer: Mailer) {}
}
