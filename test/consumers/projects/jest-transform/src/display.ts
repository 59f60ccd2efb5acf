import type { Meter } from './ports';
import { unit } from './unit';

export class Display {
  constructor(private readonly meter: Meter) {}

  show(): string {
    return `a ${typeof this.meter.read()} in ${unit()}`;
  }
}
