import { Clock, Colour, Handler, Id, Ids, Level, marked, Port, Size } from './kinds';
import type { Ledger } from './kinds';
import * as kinds from './kinds';

@marked()
export class Service {
  @marked() colour!: Colour;
  @marked() maybe!: string | null;
  unset?: number;

  constructor(
    readonly clock: Clock,
    readonly level: Level,
    readonly size: Size,
    readonly port: Port,
    readonly id: Id,
    readonly ids: Ids,
    readonly handler: Handler,
    readonly ledger: Ledger,
    readonly qualified: kinds.Clock,
    readonly date: Date,
  ) {}

  @marked()
  async read(@marked() value: unknown): Promise<number> {
    return value instanceof Clock ? value.now() : Size.Large;
  }
}
