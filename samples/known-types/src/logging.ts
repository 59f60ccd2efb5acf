import type { Logger } from 'pino';

export interface Bank {
  send(id: number): Promise<void>;
}

export class Payouts {
  constructor(
    private readonly bank: Bank,
    private readonly logger: Logger,
  ) {}

  async pay(id: number): Promise<void> {
    try {
      await this.bank.send(id);
    } catch (err) {
      this.logger.child({ payout: id }).warn({ err }, 'payout %d postponed', id);
    }
  }
}
