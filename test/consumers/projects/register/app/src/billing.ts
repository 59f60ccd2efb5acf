import 'reflect-metadata';
import { Inject, Service } from 'typedi';
import { Clock, Mailer } from './ports/index.js';

@Service()
export class Billing {
  @Inject() clock!: Clock;

  constructor(@Inject('mailer') readonly mailer: Mailer) {}
}
