// Generic methods and promises with members, on declarations that look like those of libraries.
import { Arg, fromPartial, type Mock } from 'mockwire';
import { exactly } from './expect-type.js';
import type { Order } from './fixtures.js';

declare const order: Order;

// `calls` knows the argument of a generic method.
interface Store {
  save<T extends Partial<Order>>(item: T, reload?: boolean): Promise<T & Order>;
  echo<T>(value: T): T;
  convert<T, R>(value: T): R;
}
declare const store: Mock<Store>;
store.setup((x) => x.save(Arg.any<Order>())).calls(async (item) => ({ ...item, id: 5 }));
store.setup((x) => x.save(order)).calls(async (item) => (exactly<Order>()(item), item));
store.setup((x) => x.save(Arg.any())).calls(async (item) => ({ ...order, ...item }));
store.setup((x) => x.save(Arg.any())).calls(async (item: Order) => item);
store.setup((x) => x.save({ id: 1 })).calls(async (item: Order) => item);
store.setup((x) => x.echo(order)).calls((value) => ({ ...value, id: value.id + 1 }));
store.setup((x) => x.echo('a')).returns('b');
store.setup((x) => x.convert(order)).returns(1);
// @ts-expect-error no such field
store.setup((x) => x.save(order)).calls(async (item) => ({ ...item, id: item.di }));
// @ts-expect-error an id is a number
store.setup((x) => x.save(order)).calls(async (item) => ({ ...item, id: '5' }));
// @ts-expect-error not the argument's type
store.setup((x) => x.echo(order)).returns(1);

// A promise with members of its own
interface Listing<T> extends Promise<{ data: T[] }> {
  toArray(limit: number): Promise<T[]>;
  pages(): Listing<T[]>;
}
declare const api: Mock<{ list(owner: string): Listing<Order>; count(): Promise<number> }>;
api.setup((x) => x.list('a')).resolves({ data: [order] });
api.setup((x) => x.list('a')).calls(async (owner) => ({ data: owner.length > 0 ? [order] : [] }));
api.setup((x) => x.list('a').toArray(9)).resolves([order]);
api.setup((x) => x.list('a').pages().toArray(9)).resolves([[order]]);
api.setup((x) => x.list('a').toArray(9)).calls(async (n) => (exactly<number>()(n), [order]));
// @ts-expect-error wrong resolved value
api.setup((x) => x.list('a')).calls(async () => 1);
// @ts-expect-error a promise is needed
api.setup((x) => x.list('a')).calls(() => ({ data: [order] }));
// @ts-expect-error wrong element
api.setup((x) => x.list('a').toArray(9)).resolves([1]);
// @ts-expect-error an expression ends at a plain promise
api.setup((x) => x.count().then(String));

// Static finders are generic in `this`.
declare class Row {
  saved: boolean;
  static byId<M extends Row>(this: new () => M, id: number, options: object): Promise<M>;
  static byId<M extends Row>(this: new () => M, id?: number): Promise<M | null>;
  static first<M extends Row>(this: new () => M, options: { orFail: true }): Promise<M>;
  static first<M extends Row>(this: new () => M, options?: { id: number }): Promise<M | null>;
  static all<M extends Row>(this: new () => M, options?: object): Promise<M[]>;
}
declare class Cat extends Row {
  name: string;
}
declare const cats: Mock<typeof Cat>;
cats.setup((x) => x.byId(1)).resolves(fromPartial({ name: 'Tom' }));
cats.setup((x) => x.byId(Arg.any())).resolves(fromPartial({ name: 'Tom' }));
cats.setup((x) => x.first(Arg.any())).resolves(null, fromPartial({ name: 'Tom' }));
cats.setup((x) => x.all(Arg.any())).resolves([fromPartial({ name: 'Tom' })]);
// @ts-expect-error a name is a string
cats.setup((x) => x.byId(1)).resolves(fromPartial({ name: 1 }));
// @ts-expect-error a row is no cat
cats.setup((x) => x.all(Arg.any())).resolves([new Row()]);

// The argument's type decides the result.
declare class Command<R> {
  protected readonly result: R;
}
interface Bus {
  execute<R = void>(command: Command<R>): Promise<R>;
  execute<T extends object, R = any>(command: T, context?: object): Promise<R>;
}
declare const bus: Mock<Bus>;
bus.setup((x) => x.execute(new Command<Order>())).resolves(order);
bus.setup((x) => x.execute({ plain: true })).resolves(42);
bus.setup((x) => x.execute(Arg.any())).resolves(42);
// @ts-expect-error this command gives an order
bus.setup((x) => x.execute(new Command<Order>())).resolves(42);
