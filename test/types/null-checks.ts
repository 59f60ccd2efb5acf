// Mistakes that the compiler can see only with `strictNullChecks`.
import { Arg, type Mock } from 'mockwire';
import type { Orders } from './fixtures.js';
import { finder } from './mocks.js';

declare const orders: Mock<Orders>;

// @ts-expect-error missing result
orders.setup((x) => x.size).returns();
// @ts-expect-error missing resolved value
orders.setup((x) => x.load(1)).resolves();
// @ts-expect-error no such field
finder.verify((x) => x.find(Arg.partial({ where: { ctiy: 'Oslo' } })));
