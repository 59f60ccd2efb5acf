import { Arg, fromPartial, Times, type Mock } from 'mockwire';
import { exactly } from './expect-type.js';
import { Checkout, type Order, type Orders, type Payments } from './fixtures.js';

declare const orders: Mock<Orders>;
declare const payments: Mock<Payments>;
declare const format: Mock<(value: number) => string>;
declare const order: Order;

// Instances pass as the real thing, private members and all.
exactly<Orders>()(orders.instance);
new Checkout(orders.instance, payments.instance);
exactly<unknown>()(orders.calls[0]!.args[0]);

// Members and arguments
orders.verify((x) => exactly<Orders>()(x));
orders.verify((x) => x.find(1, 'note'), Times.once);
// @ts-expect-error no such member
orders.setup((x) => x.fnid(1));
// @ts-expect-error no such member
orders.verify((x) => x.fnid(1));
// @ts-expect-error a private member
payments.setup((x) => x.secret);
// @ts-expect-error wrong argument
orders.setup((x) => x.find('1'));
// @ts-expect-error missing argument
orders.verify((x) => x.find());
// @ts-expect-error a number is not a Times
orders.verify((x) => x.clear(), 1);
// @ts-expect-error the factory was not called
orders.verify((x) => x.clear(), Times.exactly);

// Results
orders.setup((x) => x.find(1)).returns(order, undefined, { ...order, status: 'paid' });
orders.setup((x) => x.size).returns(1);
orders.setup((x) => x.users.find(1)).returns('a');
orders.setup((x) => x.clear()).returns();
orders.setup((x) => x.optional?.(1)).returns('a');
orders.setup((x) => x.load(1)).resolves(order, order);
orders.setup((x) => x.save(order)).resolves();
orders.setup((x) => x.load(1)).rejects(new Error('down'));
payments.setup((x) => x.charge(1)).returns(true, false);
format.setup((f) => f(1)).returns('one');
// @ts-expect-error wrong result
orders.setup((x) => x.size).returns('1');
// @ts-expect-error wrong later result
orders.setup((x) => x.size).returns(1, '2');
// @ts-expect-error a promise is needed
orders.setup((x) => x.load(1)).returns(order);
// @ts-expect-error wrong resolved value
orders.setup((x) => x.load(1)).resolves(1);
// @ts-expect-error not async
payments.setup((x) => x.charge(1)).resolves(true);
// @ts-expect-error not async
payments.setup((x) => x.charge(1)).rejects(new Error('down'));

// Callbacks
orders
  .setup((x) => x.find(Arg.any()))
  .calls((id, note) => {
    exactly<number>()(id);
    exactly<string | undefined>()(note);
    return order;
  });
orders.setup((x) => x.each(Arg.any())).calls((visit) => visit(order));
orders.setup((x) => x.users.find(1)).calls((id) => id.toFixed());
orders.setup((x) => x.optional?.(1)).calls((id) => id.toFixed());
format.setup((f) => f(1)).calls((value) => value.toFixed());
orders.setup((x) => x.parse('1')).calls((text: string) => text.length);
orders.setupSet((x) => (x.name = Arg.any())).calls((name) => exactly<string>()(name));
// @ts-expect-error wrong parameter
orders.setup((x) => x.users.find(1)).calls((id: string) => id);
orders.setup((x) => x.load(Arg.any())).calls((id: number) => Promise.resolve({ ...order, id }));
orders.setup((x) => x.size).calls(() => 1);
// @ts-expect-error wrong result
payments.setup((x) => x.charge(1)).calls(() => 'yes');

// Overloads and generics
orders.setup((x) => x.parse('1')).returns(1);
orders.setup((x) => x.parse(1, 2)).returns('1');
orders.setup((x) => x.get('key', order)).returns(order);
orders.setup((x) => x.get<number>('key', Arg.any())).returns(1);
// @ts-expect-error the other overload's result
orders.setup((x) => x.parse('1')).returns('1');
// @ts-expect-error not the type argument
orders.setup((x) => x.get<number>('key', Arg.any())).returns('1');

// Less usual shapes
interface Query {
  where(id: number): this;
  parent: Query | null;
  created: Date;
  tags: string[];
  settings: Record<string, number>;
  state(): 'on' | 'off';
  raw(): unknown;
  payments(): Payments;
  log(...parts: string[]): void;
  maybe(): number | Promise<number>;
}
declare const query: Mock<Query>;
query.setup((x) => x.where(1)).returns(query.instance);
query.setup((x) => x.where(1).where(2).state()).returns('on', 'off');
query.setup((x) => x.parent).returns(null, query.instance);
query.setup((x) => x.parent?.state()).returns('on');
query.setup((x) => x.created).returns(new Date(0));
query.setup((x) => x.tags).returns(['a']);
query.setup((x) => x.settings['limit']).returns(1);
query.setup((x) => x.raw()).returns(1, 'a');
query.setup((x) => x.payments()).returns(payments.instance);
query.setup((x) => x.log('a', 'b')).calls((...parts) => exactly<string[]>()(parts));
query
  .setup((x) => x.maybe())
  .returns(1)
  .resolves(2);
// @ts-expect-error not in the union
query.setup((x) => x.state()).returns('broken');
// @ts-expect-error wrong element
query.setup((x) => x.tags).returns([1]);

// Writes
orders.verifySet((x) => {
  x.name = Arg.any();
}, Times.never);
orders
  .setupSet((x) => {
    x.name = 'a';
  })
  .throws(new Error('no'));
// @ts-expect-error wrong value
orders.verifySet((x) => (x.name = 1));
// @ts-expect-error read-only
orders.setupSet((x) => (x.size = 1));

// Matchers take their type from the parameter.
orders.setup((x) => x.save(Arg.is((given) => (exactly<Order>()(given), given.id > 1))));
orders.setup((x) => x.save(Arg.partial({ customer: { city: 'Oslo' } }))).resolves();
// @ts-expect-error no such field
orders.setup((x) => x.save(Arg.partial({ di: 1 })));
orders.verify((x) => x.save(Arg.is((given) => (exactly<Order>()(given), given.id > 1))));
orders.verify((x) =>
  x.save({ id: Arg.any(), status: Arg.notNull(), customer: Arg.partial({ city: 'Oslo' }) }),
);
orders.verify((x) => x.save(Arg.partial({ status: 'paid', customer: { city: Arg.any() } })));
orders.verify((x) => x.save(Arg.same(order)));
orders.verify((x) => x.each(Arg.any()));
// @ts-expect-error no such field
orders.verify((x) => x.save(Arg.is((given) => given.di > 1)));
// @ts-expect-error no such field
orders.verify((x) => x.save(Arg.partial({ di: 1 })));
// @ts-expect-error wrong field value
orders.verify((x) => x.save(Arg.partial({ status: 'lost' })));
// @ts-expect-error wrong reference
orders.verify((x) => x.save(Arg.same('order')));
// @ts-expect-error an async predicate
orders.verify((x) => x.save(Arg.is(async () => false)));
exactly<unknown>()(Arg.any<unknown>());

const captor = Arg.captor<Order>();
orders.verify((x) => x.save(captor.capture()));
exactly<Order>()(captor.values[0]!);
// @ts-expect-error a captor of another type
orders.verify((x) => x.find(captor.capture()));

// A method that infers its optional parameter, as Prisma's do, checks the names in a subset itself.
interface Search {
  where?: { id?: number; city?: string };
  order?: 'asc' | 'desc';
}
type Subset<T, U> = { [K in keyof T]: K extends keyof U ? T[K] : never };
export declare const finder: Mock<{ find<T extends Search>(search?: Subset<T, Search>): void }>;
finder.verify((x) => x.find(Arg.partial({ where: { city: 'Oslo' }, order: 'asc' })));
finder.verify((x) => x.find(fromPartial({ where: { city: 'Oslo' }, order: 'asc' })));
// @ts-expect-error no such field
finder.verify((x) => x.find(fromPartial({ where: { ctiy: 'Oslo' } })));
orders.setup((x) => x.save(fromPartial({ customer: { city: 'Oslo' } })));
// @ts-expect-error wrong field value
orders.setup((x) => x.save(fromPartial({ status: 'lost' })));
exactly<Order>()(fromPartial<Order>({ id: 1 }));
