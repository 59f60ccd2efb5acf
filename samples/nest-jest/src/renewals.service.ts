import { ConflictException, Inject, Injectable, NotFoundException } from '@nestjs/common';
import { LoansRepository } from './loans.repository';

export const POLICY = Symbol('policy');
export interface Policy {
  days: number;
  maxRenewals: number;
}

export const NOTIFIER = Symbol('notifier');
export interface Notifier {
  notify(member: string, text: string): Promise<void>;
}

const DAY = 86_400_000;

@Injectable()
export class RenewalsService {
  constructor(
    private readonly loans: LoansRepository,
    @Inject(NOTIFIER) private readonly notifier: Notifier,
    @Inject(POLICY) private readonly policy: Policy,
  ) {}

  async renew(id: number): Promise<Date> {
    const loan = await this.loans.find(id);
    if (!loan) throw new NotFoundException(`There is no loan ${id}.`);
    if (loan.renewals >= this.policy.maxRenewals) {
      throw new ConflictException('This loan cannot be renewed again.');
    }
    const dueOn = new Date(loan.dueOn.getTime() + this.policy.days * DAY);
    await this.loans.save({ ...loan, dueOn, renewals: loan.renewals + 1 });
    await this.notifier.notify(loan.member, `Now due on ${dueOn.toISOString().slice(0, 10)}`);
    return dueOn;
  }
}
