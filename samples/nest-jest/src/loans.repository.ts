export interface Loan {
  id: number;
  member: string;
  dueOn: Date;
  renewals: number;
}

export abstract class LoansRepository {
  abstract find(id: number): Promise<Loan | undefined>;
  abstract save(loan: Loan): Promise<void>;
}
