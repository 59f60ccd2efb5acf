import { injectable, injectFromBase } from 'inversify';
import { Cancellation } from '../../src/cancellation.js';

/** The fault: it refunds an order that is already cancelled, and hides any error from that. */
@injectable()
@injectFromBase()
export class EagerCancellation extends Cancellation {
  override async cancel(id: string): Promise<boolean> {
    const order = await this.orders.find(id);
    if (order?.status !== 'cancelled') return super.cancel(id);
    try {
      await this.payments.refund(order.paymentId);
    } catch {
      // Swallowing the error is part of the fault.
    }
    return false;
  }
}
