// Before version 5.3, TypeScript shows a type only the last of a function's overloads.
import { Arg, type Mock } from 'mockwire';
import { exactly } from './expect-type.js';
import type { Order } from './fixtures.js';

declare const order: Order;

// A matcher leaves the overload open, as far as the other arguments do.
interface Shelf {
  put(items: Order[]): number[];
  put(item: Order): number;
  take(kind: 'one', id: number): Order;
  take(kind: 'all', id: number): Order[];
  pick<T extends Order>(like: T): T;
  log(text: string, level?: number, ...tags: string[]): void;
  stack(items: Order[]): void;
}
declare const shelf: Mock<Shelf>;
shelf.setup((x) => x.put(Arg.any())).returns(1, [1]);
shelf.setup((x) => x.put(Arg.partial({ id: 1 }))).returns(1);
shelf.setup((x) => x.put(Arg.is((items) => items.length > 1))).returns([1]);
shelf.verify((x) => x.put(Arg.partial({ id: 1 })));
shelf.setup((x) => x.take('all', Arg.any())).returns([order]);
shelf.setup((x) => x.pick(Arg.any())).returns(order);
shelf.verify((x) => x.log('sent', ...Arg.rest()));
shelf.setupAnyArgs('log').calls((text) => exactly<string>()(text));
// @ts-expect-error no overload gives a string
shelf.setup((x) => x.put(Arg.any())).returns('1');
// @ts-expect-error the first argument picks the other overload
shelf.setup((x) => x.take('all', Arg.any())).returns(order);
// @ts-expect-error not within the constraint
shelf.setup((x) => x.pick(Arg.any())).returns(1);
// @ts-expect-error one item is no list
shelf.verify((x) => x.stack(Arg.partial({ id: 1 })));
// @ts-expect-error no such field
shelf.verify((x) => x.put(Arg.partial({ di: 1 })));
