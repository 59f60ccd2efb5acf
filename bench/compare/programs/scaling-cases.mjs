// `prepare(size)` is untimed and gives the timed job, which returns whatever it must keep alive.
import { equal } from 'node:assert/strict';
import { Arg, Mocker, MockwireError, Times } from 'mockwire';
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

class Sku {
  constructor(code) {
    this.code = code;
  }
}

class Code {
  #text;
  constructor(text) {
    this.#text = text;
  }
  get text() {
    return this.#text;
  }
}

/** Ways in which the rows of a table differ. Each serves as the expression and as the call. */
const ROWS = {
  numbers: (x, id) => x.find(id),
  'two numbers': (x, id, size) => x.find(id % side(size), Math.floor(id / side(size))),
  objects: (x, id) => x.save({ total: 100, id }),
  instances: (x, id) => x.find(new Sku(id)),
  'private fields': (x, id) => x.find(new Code(`c-${id}`)),
  dates: (x, id) => x.find(new Date(id)),
  'nested members': (x, id) => x.user.findUnique({ where: { id } }),
  chains: (x, id) => x.table('users').where({ id }).first(),
  links: (x, id) => x.select('name').filter(id).first(),
};

const side = (size) => Math.ceil(Math.sqrt(size));

/** A setup, a call and two checks for each row, and then the checks of the whole. */
function tableOf(row, { isInterleaved = false, pattern = row } = {}) {
  const prepare = (size) => async () => {
    const mocker = new Mocker({ behavior: { doubts: 'fail' } });
    const store = mocker.createStandaloneMock();
    const setUp = (id) => {
      store.setup((x) => pattern(x, id, size)).resolves(id);
      // With no type to say so, a method is a link only where its latest setup is this one.
      if (row === ROWS.links && (isInterleaved || id === size - 1))
        for (const name of ['select', 'filter']) store.setupAnyArgs(name).returnsSelf();
    };
    const phases = [
      setUp,
      async (id) => equal(await row(store.instance, id, size), id),
      (id) => store.verify((x) => pattern(x, id, size), Times.once),
      (id) => store.verify((x) => pattern(x, -1 - id, size), Times.never),
    ];
    for (const round of isInterleaved ? [phases] : phases.map((phase) => [phase]))
      for (let id = 0; id < size; id++) for (const phase of round) await Promise.resolve(phase(id));
    mocker.verifyInOrder(() => {
      for (let id = 0; id < size; id++) row(store.instance, id, size);
    });
    store.verifyNoOtherCalls();
    mocker.dispose();
    return { mocker, store };
  };
  return { size: 200, prepare };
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
  'calls, each verified': calls(({ mocker, size }) => {
    for (let id = 0; id < size; id++) mocker.verify(Orders, (x) => x.save(order(id)), Times.once);
    mocker.verifyNoOtherCalls();
  }),
  ...Object.fromEntries(
    Object.entries(ROWS).flatMap(([name, row]) => [
      [`table of ${name}`, tableOf(row)],
      [`table of ${name}, interleaved`, tableOf(row, { isInterleaved: true })],
    ]),
  ),
  'table of matchers': tableOf((x, id) => x.save('draft', order(id)), {
    pattern: (x, id) => x.save(Arg.any(), Arg.partial({ id })),
  }),
  'setups behind returnsSelf': {
    size: 200,
    prepare: (size) => () => {
      const store = new Mocker().createStandaloneMock();
      for (let id = 0; id < size; id++) store.setup((x) => x.where(id)).returnsSelf();
      for (let id = 0; id < size; id++) equal(store.instance.where(id), store.instance);
      return { store };
    },
  },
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
