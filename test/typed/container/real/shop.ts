import 'reflect-metadata';
import { EventEmitter } from 'node:events';
import { Inject, Injectable, Logger, forwardRef } from '@nestjs/common';
import type { Far } from './far.js';

export interface Rates {
  percent(): number;
}
export abstract class Clock {
  abstract now(): number;
}
class BaseLog extends Logger {}
export class Log extends BaseLog {}
export class Bus extends EventEmitter {}

@Injectable()
export class Tax {
  constructor(readonly rates: Rates) {}
  on(net: number): number {
    return (net * this.rates.percent()) / 100;
  }
}

@Injectable()
export class Prices {
  constructor(readonly tax: Tax) {}
  gross(net: number): number {
    return net + this.tax.on(net);
  }
}

@Injectable()
export class Till {
  constructor(
    readonly prices: Prices,
    readonly tax: Tax,
    readonly clock: Clock,
    readonly log: Log,
    readonly logger: Logger,
    readonly bus: Bus,
    @Inject('spare') readonly spare: Prices,
  ) {}
}

@Injectable()
export class Remote {
  constructor(readonly far: Far) {}
}

@Injectable()
export class Loop {
  constructor(@Inject(forwardRef(() => Loop)) readonly next: Loop) {}
}

@Injectable()
export class Shelf<T> {
  constructor(readonly source: Source<T>) {}
}
export interface Source<T> {
  next(): T;
}

@Injectable()
export class Store {
  constructor(
    readonly names: Shelf<string>,
    readonly counts: Shelf<number>,
    @Inject(Tax) readonly tax: Tax,
  ) {}
}

@Injectable()
export class Timed {
  constructor(@Inject(Clock) readonly clock: Clock) {}
}

class Fee {}

@Injectable()
export class Billed {
  constructor(@Inject(Fee) readonly fee: Rates) {}
}
