// `prepare(size)` is untimed and gives the timed job, which returns whatever it must keep alive.
import { equal } from 'node:assert/strict';
import { Mocker, MockwireError, Times } from 'mockwire';
import { Orders } from './service.mjs';

const order = (id) => ({ id, total: 100 });

function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof MockwireError) return error.message;
    throw error;
  }
  throw new Error('This case has to fail.');
}

function calls(finish) {
  const prepare = (size) => () => {
    const mocker = new Mocker();
    const orders = mocker.getOrCreateMock(Orders).instance;
    for (let id = 0; id < size; id++) orders.save(order(id));
    return { mocker, text: finish({ mocker, orders, size }) };
  };
  return { size: 1000, prepare };
}

function setups(finish, { size: smaller = 1000, preset } = {}) {
  const prepare = (size) => () => {
    const mocker = new Mocker({ preset });
    const mock = mocker.getOrCreateMock(Orders);
    for (let id = 0; id < size; id++) mock.setup((x) => x.save(order(id))).returns(id);
    return { mocker, text: finish({ mocker, orders: mock.instance, size }) };
  };
  return { size: smaller, prepare };
}

function dependencies(finish) {
  const prepare = (size) => {
    const types = Array.from({ length: size }, (_, index) => {
      const name = `Orders${index}`;
      return { [name]: class extends Orders {} }[name];
    });
    class Wide {
      constructor(...received) {
        this.received = received;
      }
    }
    Object.defineProperty(Wide, 'length', { value: size });
    Reflect.defineMetadata('design:paramtypes', types, Wide);
    return () => {
      const mocker = new Mocker();
      const { received } = mocker.createInstance(Wide);
      equal(received.length, size);
      for (const orders of received) orders.save(order(1));
      return { mocker, text: finish({ mocker, types }) };
    };
  };
  return { size: 100, prepare };
}

export const CASES = {
  'calls, verified': calls(({ mocker, size }) => {
    mocker.verify(Orders, (x) => x.save(order(size - 1)), Times.once);
    mocker.verifyAnyArgs(Orders, 'save', Times.exactly(size));
    mocker.verifyNoOtherCalls();
  }),
  'calls, failed verify': calls(({ mocker }) =>
    failure(() => mocker.verify(Orders, (x) => x.save(order(-1)))),
  ),
  'calls, failed verifyNoOtherCalls': calls(({ mocker }) =>
    failure(() => mocker.verifyNoOtherCalls()),
  ),
  'calls, failed verifyInOrder': calls(({ mocker, orders, size }) =>
    failure(() =>
      mocker.verifyInOrder(() => {
        orders.save(order(size - 1));
        orders.save(order(0));
      }),
    ),
  ),
  'calls, snapshot': calls(({ mocker }) => mocker.snapshot().toString()),
  'setups, oldest used': setups(({ orders }) => equal(orders.save(order(0)), 0)),
  'setups, each used': setups(
    ({ mocker, orders, size }) => {
      for (let id = 0; id < size; id++) equal(orders.save(order(id)), id);
      mocker.verifyAll();
    },
    { size: 100 },
  ),
  'setups, failed verifyAll': setups(({ mocker }) => failure(() => mocker.verifyAll())),
  'setups, failed strict call': setups(({ orders }) => failure(() => orders.save(order(-1))), {
    preset: 'strict',
  }),
  'dependencies, verified': dependencies(({ mocker, types }) => {
    for (const type of types) mocker.verify(type, (x) => x.save(order(1)), Times.once);
    mocker.verifyNoOtherCalls();
  }),
  'dependencies, failed verifyNoOtherCalls': dependencies(({ mocker }) =>
    failure(() => mocker.verifyNoOtherCalls()),
  ),
  'dependencies, untracked token': dependencies(({ mocker }) =>
    failure(() => mocker.verify(class Order {}, (x) => x.save(order(1)))),
  ),
};
