import { Mocker, parameter, Times, token, type Mock } from 'mockwire';
import { exactly } from './expect-type.js';
import { Checkout, Clock, Payments, type Order, type Orders } from './fixtures.js';

declare const order: Order;
const mocker = new Mocker({ preset: 'strict', behavior: { unconfiguredReturns: 'mock' } });
const ORDERS = token<Orders>('Orders');
const RETRIES = token<number>('retries');

// @ts-expect-error no such preset
new Mocker({ preset: 'loose' });

// Each kind of token carries its type.
exactly<Mock<Payments>>()(mocker.getOrCreateMock(Payments));
exactly<Mock<Clock>>()(mocker.getRequiredMock(Clock));
exactly<Mock<Orders> | undefined>()(mocker.tryGetMock(ORDERS, { key: 'replica' }));
exactly<Mock<Orders>>()(mocker.getOrCreateMock<Orders>('orders'));
exactly<Mock<Orders>>()(mocker.createStandaloneMock(ORDERS));
exactly<Mock<Orders>>()(mocker.getOrCreateMock(parameter(Checkout, 0)));
exactly<number>()(mocker.getObject(parameter(Checkout, 2)));
exactly<unknown>()(mocker.getObject('name'));
exactly<unknown>()(mocker.getObject(Symbol('name')));
// @ts-expect-error no such parameter
parameter(Checkout, 3);
// @ts-expect-error the class is of another type
mocker.getOrCreateMock<Orders>(Payments);
// @ts-expect-error the token is of another type
mocker.getOrCreateMock<Payments>(ORDERS);

// Construction
exactly<Checkout>()(mocker.createInstance(Checkout, { inject: [ORDERS, Payments] }));
exactly<Promise<Checkout>>()(mocker.createInstanceAsync(Checkout));
mocker.createInstance(Checkout, { args: [mocker.getObject(ORDERS)] });
// @ts-expect-error wrong leading argument
mocker.createInstance(Checkout, { args: [1] });

// Registrations
exactly<Mocker>()(mocker.addType(RETRIES, { useValue: 3 }).addType(Payments));
mocker.addType(Clock, { useValue: { now: () => new Date(0) } });
mocker.addType(Clock, {
  useClass: class {
    now = () => new Date(0);
  },
});
mocker.addType(RETRIES, { useFactory: (given) => (exactly<Mocker>()(given), 3) });
mocker.addType(RETRIES, { useFactory: async () => 3 });
mocker.addType('name', { useValue: order });
// @ts-expect-error wrong value
mocker.addType(RETRIES, { useValue: '3' });
// @ts-expect-error a value with members missing
mocker.addType(Clock, { useValue: {} });
// @ts-expect-error wrong class
mocker.addType(Clock, { useClass: Payments });
// @ts-expect-error wrong factory result
mocker.addType(RETRIES, { useFactory: () => '3' });
// @ts-expect-error wrong value for the parameter
mocker.addType(parameter(Checkout, 2), { useValue: '3' });
mocker.addKnownType({ matches: Clock, configureMock: (mock) => exactly<Mock<Clock>>()(mock) });

// Verification
mocker.verify(ORDERS, (x) => exactly<Orders>()(x), Times.once);
mocker.verify(mocker.getOrCreateMock(Payments), (x) => exactly<Payments>()(x));
mocker.verifyAnyArgs(ORDERS, 'save', Times.never);
mocker.verifyAnyArgs(ORDERS, 'optional');
mocker.verifyNoOtherCalls(ORDERS, Payments, mocker.getOrCreateMock(Clock));
// @ts-expect-error wrong argument
mocker.verify(Payments, (x) => x.charge('1'));
// @ts-expect-error no such method
mocker.verifyAnyArgs(ORDERS, 'svae');
// @ts-expect-error not a method
mocker.verifyAnyArgs(ORDERS, 'size');

// callMethod
const checkout = mocker.createInstance(Checkout);
exactly<Promise<boolean>>()(mocker.callMethod(checkout, 'place', order));
// @ts-expect-error wrong argument
void mocker.callMethod(checkout, 'place', 1);
// @ts-expect-error no such method
void mocker.callMethod(checkout, 'plcae');
