export interface OrderLine {
  sku: string;
  quantity: number;
  unitCents: number;
}

export interface Cart {
  id: string;
  email: string;
  lines: OrderLine[];
}

export interface Order extends Cart {
  status: 'paid' | 'cancelled';
  paymentId: string;
}

export function totalCents(cart: Cart): number {
  return cart.lines.reduce((sum, line) => sum + line.quantity * line.unitCents, 0);
}
