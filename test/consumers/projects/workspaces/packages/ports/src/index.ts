import type { DatabaseError } from 'pg';

export interface Stock {
  level(item: string): number;
  lastError(): DatabaseError['length'];
}

export class Till {
  constructor(readonly stock: Stock) {}
}
