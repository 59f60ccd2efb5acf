// The comparisons behind the doubts CHANGED_ARGUMENT and NEAR_MISS.
import { DateTime, Duration } from 'luxon';
import { Arg, Mocker } from 'mockwire';
import moment from 'moment';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { compare } from '../../../src/mocks/values/compare.js';
import { copyArguments } from '../../../src/mocks/values/copies.js';

const recorded = (value: unknown) => copyArguments([value])[0];

class Cart {
  items = [2, 3];
  paidAt: number | undefined;
  private sum: number | undefined;
  get total() {
    return (this.sum ??= this.items.reduce((a, b) => a + b));
  }
}

describe('a comparison by contents', () => {
  const changeIn = (wanted: unknown, got: unknown) => compare(wanted, got, undefined, 'contents');

  test('points to the member that has changed, at any depth', () => {
    const order = { id: 1, lines: [{ count: 1 }] };
    const got = recorded({ order, by: 'Ada' });
    expect(changeIn({ order, by: 'Ada' }, got)).toBeUndefined();
    order.lines[0].count = 2;
    for (const wanted of [{ order, by: 'Ada' }, Arg.partial({ order })]) {
      expect(compare(wanted, got)).toBeUndefined();
      expect(changeIn(wanted, got)).toEqual({
        path: ['order', 'lines', '0', 'count'],
        expected: 2,
        actual: 1,
      });
    }
    expect(changeIn({ order: Arg.same(order), by: 'Ada' }, got)).toBeUndefined();
  });

  test('runs no predicate', () => {
    const never = Arg.is(() => expect.unreachable());
    expect(changeIn({ id: never }, recorded({ id: 1 }))).toBeUndefined();
  });

  test.each<[string, () => any, (value: any) => unknown, boolean]>([
    ['a lazy getter is read', () => new Cart(), (cart) => cart.total, false],
    ['a date fills its cache', () => DateTime.now(), (date) => date.weekNumber, false],
    ['a schema is used', () => z.object({ a: z.string() }), (it) => it.parse({ a: '' }), false],
    ['its error is read', () => z.string().safeParse(1).error, (error) => error.message, false],
    ['a mark is added', () => ({ id: 1 }), (row) => (row[Symbol('seen')] = true), false],
    [
      'a mock is used',
      () => ({ log: new Mocker().getOrCreateMock<any>('log').instance }),
      ({ log }) => (log.level = log.info()),
      false,
    ],
    ['an empty field is filled', () => new Cart(), (cart) => (cart.paidAt = 1), true],
    ['a member is added', () => ({ id: 1 }), (row) => (row.note = 'a'), true],
    ['a member is deleted', () => ({ id: 1 }), (row) => delete row.id, true],
    ['a moment is moved', () => moment(0), (date) => date.add(1, 'day'), true],
  ])('when %s', (_, make, use, isChanged) => {
    const value = make();
    const got = recorded(value);
    use(value);
    expect(changeIn(value, got) !== undefined).toBe(isChanged);
  });
});

test.each<[unknown, unknown, boolean]>([
  [{ id: 1 }, { id: 1, status: 'paid' }, true],
  [[{ to: { id: 1 } }], [{ to: { id: 1, name: 'Ada' }, cc: [] }], true],
  [{ total: 5 }, new Cart(), true],
  [{ id: 1, note: undefined }, { id: 1, status: 'paid' }, true],
  [{}, { note: undefined }, true],
  [{ id: 1 }, { id: 2, status: 'paid' }, false],
  [{ id: 1, note: undefined }, { id: 1, note: 'a' }, false],
  [{ note: undefined }, { id: 1 }, false],
  [{}, { id: 1 }, false],
  [{ where: {} }, { where: { id: 1 } }, false],
  [[], [1], false],
  [[1], [1, 2], false],
  [Duration.fromObject({ days: 1 }), Duration.fromObject({ days: 1, hours: 2 }), false],
])('%j is near %j: %s', (wanted, got, isNear) => {
  expect(compare(wanted, recorded(got), undefined, 'lenient') === undefined).toBe(isNear);
});
