import { createSecretKey } from 'node:crypto';
import { DeleteObjectCommand, GetObjectCommand } from '@aws-sdk/client-s3';
import { Temporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import { Decimal128, ObjectId, UUID } from 'bson';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime, Duration, Interval } from 'luxon';
import { Arg, Mocker, Times, addEquality } from 'mockwire';
import moment from 'moment';
import { Types } from 'mongoose';
import { describe, expect, test } from 'vitest';
import { codeOf } from '../../trust/outcome.js';

function calledWith(value: unknown) {
  const sink = new Mocker().createStandaloneMock<(value: unknown) => void>();
  sink.instance(value);
  return sink;
}
const matches = (wanted: unknown, passed: unknown) =>
  codeOf(() => calledWith(passed).verify((f) => f(wanted))) === undefined;

const store = new WeakMap<object, number>();
const KEY = Symbol('key');
class Json {
  #n: number;
  unit = 'EUR';
  constructor(n: number) {
    this.#n = n;
  }
  toJSON() {
    return { n: this.#n };
  }
}
class Text {
  #n: number;
  constructor(n: number) {
    this.#n = n;
  }
  toString() {
    return `n is ${this.#n}`;
  }
}
class Wrapper {
  #data: { list: number[] };
  constructor(data: { list: number[] }) {
    this.#data = data;
  }
  get data() {
    return this.#data;
  }
}
class Invoice {
  #total: number;
  #paid = 0;
  lines = [2, 3];
  constructor(total: number) {
    this.#total = total;
  }
  get paid() {
    return this.#paid;
  }
  get isDue() {
    return this.#total - this.#paid > 0;
  }
  get label() {
    return this.#paid.toFixed(2);
  }
  get sum() {
    return this.lines.reduce((a, b) => a + b);
  }
  pay() {
    this.#paid = this.#total;
  }
  isSettled() {
    return this.#paid === this.#total;
  }
}
class Masked extends Wrapper {
  override get data() {
    return { list: [] };
  }
}
class Registered {
  constructor(n: number) {
    register(this, n);
  }
  toString() {
    return 'a token';
  }
}
const register = (owner: object, n: number) => store.set(owner, n);
class Weak {
  unit = 'EUR';
  constructor(n: number) {
    store.set(this, n);
  }
  get n() {
    return store.get(this);
  }
}
class Coded extends Error {
  #n: number;
  constructor(n: number) {
    super('no');
    this.#n = n;
  }
  get n() {
    return this.#n;
  }
}
class Unlisted {
  id = 1;
  constructor(n: number) {
    Object.defineProperty(this, KEY, { value: n });
  }
}
class Entity {
  id = 1;
  constructor(readonly n: number) {}
  equals(other: Entity) {
    return other.id === this.id;
  }
}
const day = (n: number) => `2030-01-0${n}`;
const hex = (n: number) => `${n}`.repeat(24);

test.each<[string, (n: number) => unknown]>([
  ['an object behind a getter', (n) => new Wrapper({ list: [n] })],
  ['a WeakMap', (n) => new Weak(n)],
  ['an error', (n) => new Coded(n)],
  ['a symbol', (n) => new Unlisted(n)],
  ["an entity's other field", (n) => new Entity(n)],
  ['Temporal.PlainDate', (n) => Temporal.PlainDate.from(day(n))],
  ['Temporal.Duration', (n) => Temporal.Duration.from({ days: n })],
  ['Temporal.Instant', (n) => Temporal.Instant.fromEpochMilliseconds(n)],
  ['Decimal', (n) => new Decimal(n)],
  ['Big', (n) => new Big(n)],
  ['UUID', (n) => new UUID(`${n}`.repeat(32))],
  ['Decimal128', (n) => Decimal128.fromString(`${n}`)],
  ['Intl.Locale', (n) => new Intl.Locale(n === 1 ? 'de' : 'fr')],
  ['Temporal.ZonedDateTime', (n) => Temporal.ZonedDateTime.from(`${day(1)}T00:00[Etc/GMT+${n}]`)],
  ['ObjectId', (n) => new ObjectId(hex(n))],
  ["Mongoose's ObjectId", (n) => new Types.ObjectId(hex(n))],
  ['dayjs', (n) => dayjs(day(n))],
  ['moment', (n) => moment(day(n))],
  ["moment's offset", (n) => moment(0).utcOffset(n)],
  ["luxon's zone", (n) => DateTime.fromMillis(0, { zone: `UTC+${n}` })],
  ["luxon's Duration", (n) => Duration.fromObject({ days: n })],
  ["luxon's Interval", (n) => Interval.fromISO(`${day(n)}/${day(9)}`)],
  ['an AWS command', (n) => new DeleteObjectCommand({ Bucket: 'b', Key: `${n}` })],
])('%s is compared by value', (_, make) => {
  expect(matches({ at: make(1) }, { at: make(1) })).toBe(true);
  expect(matches({ at: make(1) }, { at: make(2) })).toBe(false);
});

test('a value matches however it was made, and whatever it has cached', () => {
  const read = DateTime.fromISO(day(1));
  expect(read.weekNumber).toBe(1);
  expect(matches(DateTime.local(2030, 1, 1), read)).toBe(true);
  expect(matches(moment(day(1)), moment(day(2)).subtract(1, 'day'))).toBe(true);
  expect(matches(dayjs(day(1)), dayjs(day(2)).subtract(1, 'day'))).toBe(true);
  expect(matches(new Decimal('1.50'), new Decimal(3).div(2))).toBe(true);
});

test('AWS commands differ by class, and take matchers', () => {
  const input = { Bucket: 'b', Key: 'k' };
  const passed = new DeleteObjectCommand(input);
  expect(matches(new GetObjectCommand(input), passed)).toBe(false);
  expect(matches(new DeleteObjectCommand({ ...input, Key: Arg.any() }), passed)).toBe(true);
  expect(matches(Arg.partial({ input: { Key: 'k' } }), passed)).toBe(true);
});

class Pin {
  #digits: string;
  owner = 'Ada';
  constructor(digits: string) {
    this.#digits = digits;
  }
  get length() {
    return this.#digits.length;
  }
  toString() {
    return `${this.#digits.slice(0, 1)}***`;
  }
  is(other: Pin) {
    return other.#digits === this.#digits;
  }
}

test.each<[string, (n: number) => unknown]>([
  ['state that is shown in part', (n) => new Pin(`123${n}`)],
  ['an event', (n) => new CustomEvent('a', { detail: n })],
  ['a secret key', (n) => createSecretKey(`${n}`, 'utf8')],
  ['the type of an event', (n) => new Event(`${n}`)],
])('%s never makes different values equal', (_, make) => {
  expect(matches(make(1), make(2))).toBe(false);
});

test.each<[string, (n: number) => unknown]>([
  ['toJSON', (n) => new Json(n)],
  ['toString', (n) => new Text(n)],
  ['a getter that computes', (n) => new Invoice(n)],
  ['a getter that is overridden', (n) => new Masked({ list: [n] })],
  ['the text of an object whose state is kept elsewhere', (n) => new Registered(n)],
])('%s is no proof that two instances are equal', (_, make) => {
  expect(matches(make(1), make(2))).toBe(false);
  expect(() => calledWith(make(1)).verify((f) => f(make(1)))).toThrow(
    /has hidden state: .*addEquality\(\).*Arg\.partial\(\), Arg\.is\(\)/,
  );
});

describe('getters', () => {
  const codeFor = (sink: ReturnType<typeof calledWith>, wanted: unknown, times?: Times) =>
    codeOf(() => sink.verify((f) => f(wanted), times));

  test('one that only reads is judged as it was at the call', () => {
    const state = { status: 'open' };
    const order = {
      count: 1,
      get status() {
        return state.status;
      },
      get total() {
        return this.count * 5;
      },
    };
    const sink = calledWith(order);
    [state.status, order.count] = ['paid', 2];
    expect(codeFor(sink, { count: 1, status: 'open', total: 5 })).toBeUndefined();
    expect(codeFor(sink, Arg.partial({ status: 'paid' }))).toBe('VERIFICATION_FAILED');
  });

  test('one that runs code is not compared, unless nothing rests on it', () => {
    const states = ['open'];
    const sink = calledWith({
      id: 1,
      get status() {
        return states.at(-1);
      },
    });
    states.push('paid');
    expect(codeFor(sink, { id: 1, status: 'paid' })).toBe('CANNOT_COMPARE');
    expect(codeFor(sink, Arg.partial({ status: 'open' }), Times.never)).toBe('CANNOT_COMPARE');
    expect(codeFor(sink, { status: 'paid', id: 2 })).toBe('VERIFICATION_FAILED');
    expect(codeFor(sink, { id: 1, status: Arg.any() })).toBeUndefined();
    expect(codeFor(sink, Arg.partial({ id: 1 }))).toBeUndefined();
  });

  test('private state that changed after the call passes no check', () => {
    const invoice = new Invoice(110);
    const sink = calledWith(invoice);
    invoice.pay();
    invoice.lines.push(4);
    expect(codeFor(sink, Arg.partial({ paid: 0, isDue: true, sum: 5 }))).toBeUndefined();
    expect(codeFor(sink, Arg.partial({ isDue: false }))).toBe('VERIFICATION_FAILED');
    expect(codeFor(sink, Arg.partial({ label: '110.00' }))).toBe('CANNOT_COMPARE');
    expect(() => sink.verify((f) => f(Arg.is((it: Invoice) => it.isSettled())))).toThrow(
      'its private state has changed since the call',
    );
  });

  test('an object behind a getter is judged as it was at the call', () => {
    const wrapper = new Wrapper({ list: [1] });
    const sink = calledWith(wrapper);
    wrapper.data.list.push(2);
    expect(codeFor(sink, new Wrapper({ list: [1] }))).toBeUndefined();
    expect(codeFor(sink, new Wrapper({ list: [1, 2] }))).toBe('VERIFICATION_FAILED');
  });
});

describe('addEquality', () => {
  test('decides for its class until it is disposed', () => {
    const wanted = () => calledWith([new Pin('1')]).verify((f) => f([new Pin('1')]));
    expect(wanted).toThrow('Pin has hidden state: say how it compares with addEquality()');
    {
      using _ = addEquality(Pin, (a, b) => a.is(b));
      wanted();
      expect(matches(new Pin('1'), new Pin('2'))).toBe(false);
    }
    expect(wanted).toThrow();
  });

  test('refuses what decides nothing', () => {
    expect(codeOf(() => addEquality(Pin, undefined as never))).toBe('INVALID_ARGUMENT');
    using _ = addEquality(Pin, (async () => false) as never);
    expect(codeOf(() => calledWith(new Pin('1')).verify((f) => f(new Pin('2'))))).toBe(
      'MATCHER_FAILED',
    );
  });
});

describe('recording', () => {
  test('runs no getter that has an effect, and no get trap', () => {
    let effects = 0;
    class Queue {
      #items = [1, 2];
      get next() {
        effects++;
        return this.#items.shift();
      }
    }
    const getter = {
      get lazy() {
        return ++effects;
      },
    };
    const proxy = new Proxy({ a: [1] }, { get: () => ++effects });
    const api = new Mocker({ behavior: { unconfiguredReturns: 'mock' } }).getOrCreateMock<any>('a');
    for (let i = 0; i < 2; i++) api.instance.send(new Queue(), { getter }, getter, proxy);
    api.verify((x) => x.send(...Arg.rest()), Times.exactly(2));
    expect(api.calls).toHaveLength(2);
    expect(effects).toBe(0);
  });

  test('a getter that is compared leaves no trace on the mocks that it calls', () => {
    const line = new Mocker().createStandaloneMock<{ ping(): number }>();
    line.setup((x) => x.ping()).returns(1, 2);
    class Status {
      get delay() {
        return line.instance.ping();
      }
    }
    expect(matches(Arg.partial({ delay: 1 }), new Status())).toBe(true);
    line.verify((x) => x.ping(), Times.never);
    expect(line.instance.ping()).toBe(1);
  });

  test('what a captor gets can be used after the argument has changed', () => {
    const order = { id: 0, kept: new Pin('1'), changed: new Pin('2') };
    const sink = calledWith(order);
    order.id = 7;
    order.changed.owner = 'Bo';
    const seen = Arg.captor<typeof order>();
    sink.verify((f) => f(seen.capture()));
    expect(seen.last.id).toBe(0);
    expect(seen.last.kept).toBe(order.kept);
    expect([seen.last.changed.owner, String(seen.last.changed)]).toEqual(['Ada', '2***']);
  });

  test('memory grows with what changed', () => {
    const context = { round: 0, rows: Array.from({ length: 200 }, (_, i) => ({ i, a: 'x' })) };
    const sink = calledWith(context);
    const before = process.memoryUsage().heapUsed;
    for (context.round = 1; context.round <= 5000; context.round++) sink.instance(context);
    // Copying the rows each time would take over 150 MB.
    expect(process.memoryUsage().heapUsed - before).toBeLessThan(60e6);
    context.rows[199].a = 'y';
    sink.instance(context);
    sink.verify((f) => f(Arg.partial({ round: 4000 })), Times.once);
    sink.verify((f) => f(Arg.partial({ rows: { 199: { a: 'y' } } })), Times.once);
  }, 30_000);
});
