import { configure, Mocker, parameter } from 'mockwire';
import { Fixture, gen } from 'mockwire/fixtures';

interface Order {
  id: number;
  status: 'open' | 'paid';
}
declare class Retrier {
  constructor(name: string, tries?: number);
}

const fixture = new Fixture();
fixture.create<Order>({ id: gen.sequence(), status: gen.oneOf('open', 'paid') });
fixture.create<Order>({ status: gen.except('paid') });
// @ts-expect-error There is no such member.
fixture.create<Order>({ stauts: 'paid' });
// @ts-expect-error There is no such status.
fixture.create<Order>({ status: gen.oneOf('open', 'lost') });

new Mocker().addType(parameter(Retrier, 1), { useValue: 3 });
// @ts-expect-error That parameter is a number.
new Mocker().addType(parameter(Retrier, 1), { useValue: 'three' });
// @ts-expect-error There are only two parameters.
parameter(Retrier, 2);

configure({ setup: (mocker) => mocker.useStrictPreset() })[Symbol.dispose]();
