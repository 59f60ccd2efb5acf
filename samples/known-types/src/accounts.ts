import type { Pool } from 'pg';

export const SCHEMA = `
  create table accounts (name text primary key, balance int not null check (balance >= 0));
`;

export class Accounts {
  constructor(private readonly pool: Pool) {}

  async transfer(from: string, to: string, amount: number): Promise<void> {
    const move = 'update accounts set balance = balance + $1 where name = $2';
    const client = await this.pool.connect();
    try {
      await client.query('begin');
      await client.query(move, [amount, to]);
      await client.query(move, [-amount, from]);
      await client.query('commit');
    } catch (error) {
      await client.query('rollback');
      throw error;
    } finally {
      client.release();
    }
  }
}
