/* oxlint-disable typescript/no-floating-promises -- these are the bugs that the doubts must find */
export interface Loan {
  id: number;
  status: string;
}

export interface Query<T> extends Promise<T> {
  limit(count: number): Query<T>;
}

export interface Loans {
  find(id: number): Promise<Loan | null>;
  save(loan: Partial<Loan>): Promise<void>;
  remove(id: number): Promise<void>;
  purge(): Query<number>;
  each(visit: (loan: Loan) => void): void;
  atomically<T>(work: (tx: Loans) => Promise<T>): Promise<T>;
}

export class Desk {
  constructor(private readonly loans: Loans) {}

  async close(id: number) {
    await this.loans.find(id);
    await this.loans.remove(id);
  }
  async pay(loan: Loan) {
    await this.loans.save(loan);
    loan.status = 'paid';
  }
  closeAll() {
    this.loans.each((loan) => void this.close(loan.id));
  }
  closeAtomically(id: number) {
    return this.loans.atomically(async (_tx) => this.loans.remove(id));
  }
  forgetPurge() {
    this.loans.purge().limit(9);
  }
  forgetRemoval() {
    this.loans.remove(1);
  }
  fireRemoval() {
    void this.loans.remove(1);
  }
}
