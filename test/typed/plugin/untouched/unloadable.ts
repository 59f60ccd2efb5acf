export class Ledger {
  total = 0;
}

throw new Error('There is no ledger here.');
