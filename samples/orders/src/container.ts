import { Container } from 'inversify';
import { Ledger, MemoryOrderStore, Outbox, Warehouse } from './adapters.js';
import { Cancellation } from './cancellation.js';
import { Checkout } from './checkout.js';
import { OrderBook } from './order-book.js';
import { Inventory, MAILER, OrderStore, Payments } from './ports.js';

export function createContainer(stock: Record<string, number>): Container {
  const container = new Container({ defaultScope: 'Singleton' });
  const replica = new MemoryOrderStore();

  container.bind(OrderStore).toConstantValue(new MemoryOrderStore(replica)).whenNamed('primary');
  container.bind(OrderStore).toConstantValue(replica).whenNamed('replica');
  container.bind(Inventory).toConstantValue(new Warehouse(stock));
  container.bind(Payments).to(Ledger);
  container.bind(MAILER).to(Outbox);

  container.bind(Checkout).toSelf();
  container.bind(Cancellation).toSelf();
  container.bind(OrderBook).toSelf();
  return container;
}
