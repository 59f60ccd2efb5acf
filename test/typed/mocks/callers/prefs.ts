export interface Prefs {
  read<T extends boolean | string | string[]>(name: string): T;
  fetch<T>(name: string): Promise<T>;
  transaction<T>(work: (tx: Prefs) => T): T;
}

export class Settings {
  constructor(private readonly prefs: Prefs) {}

  blocked() {
    return this.prefs.read<string[]>('blocked');
  }

  async limit() {
    const limit: number = await this.prefs.fetch('limit');
    return limit;
  }
}
