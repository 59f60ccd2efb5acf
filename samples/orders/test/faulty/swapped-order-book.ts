import { inject, injectable, named } from 'inversify';
import { OrderBook } from '../../src/order-book.js';
import { OrderStore } from '../../src/ports.js';

/** The fault: the two names are the wrong way round. It compiles, and the container builds it. */
@injectable()
export class SwappedOrderBook extends OrderBook {
  constructor(
    @inject(OrderStore) @named('replica') primary: OrderStore,
    @inject(OrderStore) @named('primary') replica: OrderStore,
  ) {
    super(primary, replica);
  }
}
