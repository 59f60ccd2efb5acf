export class Refund {
  amount(): number {
    return 1;
  }
}

export const isRefund = (value: unknown) => value instanceof Refund;
