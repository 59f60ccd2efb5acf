import { token } from 'mockwire';

export abstract class Rates {
  lookUp(_currency: string, ..._hints: unknown[]): number | null {
    throw new Error('real code ran');
  }
  async refresh(): Promise<string> {
    throw new Error('real code ran');
  }
  get base(): string | null {
    throw new Error('real code ran');
  }
  round = (amount: number): number => Math.round(amount);
  abstract source(): string;
}

export interface Feed {
  publish(topic: string, body?: object): number;
  read(id: number): string;
  read(ids: number[], limit: number): string[];
  close?(): boolean;
  toString(): string;
  [Symbol.dispose](): void;
  region: string;
  admin: { purge(topic: string): number };
}

export const FEED = token<Feed>('Feed');
export const FORMAT = token<(amount: number) => string>('format');
