import { injectable } from 'inversify';

export abstract class Forecast {
  abstract lowTonight(site: string): Promise<number>;
}

export abstract class Heaters {
  abstract switchOn(site: string): void;
}

@injectable()
export class FrostGuard {
  constructor(
    private readonly forecast: Forecast,
    private readonly heaters: Heaters,
  ) {}

  /** With no forecast it heats, since a lost crop costs more than a night's power. */
  async prepare(site: string): Promise<void> {
    const low = await this.forecast.lowTonight(site).catch(() => -Infinity);
    if (low < 3) this.heaters.switchOn(site);
  }
}
