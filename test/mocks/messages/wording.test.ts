import { Arg, Mocker, reflectionProvider, Times, token, type MockwireError } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { arrange, Orders } from '../../provider-tests/support.js';

const lenient = () => arrange(reflectionProvider);
const strict = () => arrange(reflectionProvider, { preset: 'strict' });

function errorOf(action: () => unknown): MockwireError {
  try {
    action();
  } catch (error) {
    return error as MockwireError;
  }
  return expect.unreachable('Nothing was thrown.');
}

function shown(action: () => unknown): string {
  const { code, message } = errorOf(action);
  return `${code}: ${message}`;
}

describe('verify', () => {
  test('an untouched mock', () => {
    expect(shown(() => lenient().orders.verify((x) => x.find(1)))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.find to be called at least once, but it was never called.

      Wanted:
        Orders.find(1)

      Nothing was called on Orders."
    `);
  });

  test('a mock that was used in other ways', () => {
    const { orders, o } = lenient();
    o.send('a');
    o.label = 'b';
    expect(shown(() => orders.verify((x) => x.find(1), Times.once))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.find to be called once, but it was never called.

      Wanted:
        Orders.find(1)

      Other calls to Orders:
        Orders.send('a')
        Orders.label = 'b'"
    `);
  });

  test('other arguments', () => {
    const { orders, o } = lenient();
    o.send('a', { lines: [{ sku: 'X', count: 2 }] });
    o.send('b', { lines: [{ sku: 'X' }] });
    o.send('a');
    o.send('a', {}, true);
    expect(shown(() => orders.verify((x) => x.send('a', { lines: [{ sku: 'X', count: 1 }] }))))
      .toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.send to be called at least once, but no call matched.

      Wanted:
        Orders.send('a', { lines: [{ sku: 'X', count: 1 }] })

      Actual calls:
        Orders.send('a', { lines: [{ sku: 'X', count: 2 }] })
          argument 1 differs at .lines[0].count: wanted 1, got 2
        Orders.send('b', { lines: [{ sku: 'X' }] })
          argument 0 differs: wanted 'a', got 'b'
          argument 1 lacks .lines[0].count: wanted 1
        Orders.send('a')
          wanted 2 arguments, got 1
        Orders.send('a', {}, true)
          wanted 2 arguments, got 3"
    `);
  });

  test('too few calls, and too many', () => {
    const { mocker, orders, o } = lenient();
    o.find(1);
    o.find(2);
    expect(shown(() => orders.verify((x) => x.find(1), Times.between(2, 3))))
      .toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.find to be called between 2 and 3 times, but 1 call matched.

      Wanted:
        Orders.find(1)

      Matching calls:
        Orders.find(1)

      Other calls:
        Orders.find(2)
          argument 0 differs: wanted 1, got 2"
    `);
    expect(shown(() => orders.verify((x) => x.find(1), Times.never))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.find never to be called, but 1 call matched.

      Wanted:
        Orders.find(1)

      Matching calls:
        Orders.find(1)"
    `);
    expect(shown(() => mocker.verifyAnyArgs(Orders, 'find', Times.atMost(1))))
      .toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.find to be called at most once, but 2 calls matched.

      Wanted:
        Orders.find(any arguments)

      Matching calls:
        Orders.find(1)
        Orders.find(2)"
    `);
  });

  test('matchers', () => {
    const { orders, o } = lenient();
    o.send(1, { id: 1, total: 2 }, null, 'a', 0);
    const wanted = [
      Arg.is((n: number) => n > 1),
      Arg.partial({ id: 2 }),
      Arg.notNull(),
      expect.stringMatching(/b/),
      Arg.any(),
    ];
    expect(shown(() => orders.verify((x) => x.send(...wanted)))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.send to be called at least once, but no call matched.

      Wanted:
        Orders.send(
          Arg.is((n) => n > 1),
          Arg.partial({ id: 2 }),
          Arg.notNull(),
          StringMatching(/b/),
          Arg.any()
        )

      Actual calls:
        Orders.send(1, { id: 1, total: 2 }, null, 'a', 0)
          argument 0 differs: wanted Arg.is((n) => n > 1), got 1
          argument 1 differs at .id: wanted 2, got 1
          argument 2 differs: wanted Arg.notNull(), got null
          argument 3 differs: wanted StringMatching(/b/), got 'a'"
    `);
  });

  test('values that print alike', () => {
    const { mocker, orders, o } = lenient();
    const other = mocker.createStandaloneMock(Orders).instance;
    o.send(o, { id: 1 }, 0);
    expect(shown(() => orders.verify((x) => x.send(other, Arg.same({ id: 1 }), '0'))))
      .toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.send to be called at least once, but no call matched.

      Wanted:
        Orders.send([mock Orders], Arg.same({ id: 1 }), '0')

      Actual calls:
        Orders.send([mock Orders], { id: 1 }, 0)
          argument 0 differs: wanted [mock Orders], got [mock Orders] (they print alike, but only the very same one matches)
          argument 1 differs: wanted Arg.same({ id: 1 }), got { id: 1 } (they print alike, but only the very same one matches)
          argument 2 differs: wanted '0', got 0"
    `);
  });

  test('an argument that changed after the call', () => {
    const { orders, o } = lenient();
    const order = { id: 1, total: 1 };
    o.save(order);
    order.total = 2;
    expect(shown(() => orders.verify((x) => x.save({ id: 1, total: 2 })))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.save to be called at least once, but no call matched.

      Wanted:
        Orders.save({ id: 1, total: 2 })

      Actual calls:
        Orders.save({ id: 1, total: 1 })
          argument 0 differs at .total: wanted 2, got 1 (as it was at the call; it has changed since)"
    `);
  });

  test('platform values', () => {
    const { orders, o } = lenient();
    o.send(new Map([['a', 1]]), new Date(0), new RangeError('low'), [1, 2]);
    expect(
      shown(() =>
        orders.verify((x) => x.send(new Map([['a', 2]]), new Date(1), new RangeError('high'), [1])),
      ),
    ).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.send to be called at least once, but no call matched.

      Wanted:
        Orders.send(Map { 'a' => 2 }, Date(1970-01-01T00:00:00.001Z), RangeError('high'), [1])

      Actual calls:
        Orders.send(Map { 'a' => 1 }, Date(1970-01-01T00:00:00.000Z), RangeError('low'), [1, 2])
          argument 0 differs: wanted Map { 'a' => 2 }, got Map { 'a' => 1 }
          argument 1 differs: wanted Date(1970-01-01T00:00:00.001Z), got Date(1970-01-01T00:00:00.000Z)
          argument 2 differs at .message: wanted 'high', got 'low'
          argument 3 differs: wanted [1], got [1, 2] (2 items, not 1)"
    `);
  });

  test('an extra field', () => {
    const { orders, o } = lenient();
    o.send({ id: 1, note: 'a' });
    expect(shown(() => orders.verify((x) => x.send({ id: 1 })))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.send to be called at least once, but no call matched.

      Wanted:
        Orders.send({ id: 1 })

      Actual calls:
        Orders.send({ id: 1, note: 'a' })
          argument 0 has an extra .note: 'a'"
    `);
  });

  test('long values show the place where they part', () => {
    const { orders, o } = lenient();
    const text = 'x'.repeat(5000);
    const list = Array.from({ length: 100 }, (_, n) => n);
    o.send(`${text}a`, list);
    const { message } = errorOf(() => orders.verify((x) => x.send(`${text}b`, [...list, 100])));
    expect(message.split('\n').slice(-2).join('\n')).toMatchInlineSnapshot(`
      "    argument 0 differs from character 5000 on: wanted 'b', got 'a'
          argument 1 differs: wanted ..., 95, 96, 97, 98, 99, 100 ], got ..., 95, 96, 97, 98, 99 ] (100 items, not 101)"
    `);
  });

  test('a chain', () => {
    const { shop, s } = lenient();
    shop.setup((x) => x.table(Arg.any()).where(1).first()).returns('row');
    s.table('a').where(1).first();
    expect(shown(() => shop.verify((x) => x.table('b').where(1).first()))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Shop.table('b').where(1).first to be called at least once, but no call matched.

      Wanted:
        Shop.table('b').where(1).first()

      Actual calls:
        Shop.table('a').where(1).first()
          in Shop.table(), argument 0 differs: wanted 'b', got 'a'"
    `);
  });

  test('a write and a read', () => {
    const { orders, o } = lenient();
    o.label = 'a';
    expect(shown(() => orders.verifySet((x) => (x.label = 'b')))).toMatchInlineSnapshot(`
      "VERIFICATION_FAILED: Wanted Orders.label to be written at least once, but no write matched.

      Wanted:
        Orders.label = 'b'

      Actual writes:
        Orders.label = 'a'
          the value differs: wanted 'b', got 'a'"
    `);
    expect(shown(() => orders.verify((x) => x.isOpen))).toMatchInlineSnapshot(
      `"VERIFICATION_FAILED: Wanted Orders.isOpen to be read at least once, but it was never read."`,
    );
  });

  test('stays short with many calls and huge arguments', () => {
    const { orders, o } = lenient();
    for (let n = 0; n < 500; n++) o.send(n, 'x'.repeat(100_000));
    const { message } = errorOf(() => orders.verify((x) => x.send(-1, '')));
    expect(message).toContain('... and 480 more');
    expect(message.length).toBeLessThan(100_000);
  });
});

describe('other checks', () => {
  test('verifyNoOtherCalls', () => {
    const { mocker, o, s } = lenient();
    s.user.find(1);
    o.label = 'a';
    expect(shown(() => mocker.verifyNoOtherCalls())).toMatchInlineSnapshot(`
      "UNVERIFIED_CALLS: Wanted no other calls, but 2 calls were not verified.

      Unverified:
        Shop.user.find(1)
        Orders.label = 'a'

      Verify each call that is meant to happen before verifyNoOtherCalls(), also one that a setup answered."
    `);
  });

  test('verifyInOrder', () => {
    const { mocker, o, s } = lenient();
    s.send('a');
    o.find(1);
    expect(shown(() => mocker.verifyInOrder(() => [o.find(1), s.send('a')])))
      .toMatchInlineSnapshot(`
      "WRONG_ORDER: Wanted these calls in order, but Shop.send('a') did not come after Orders.find(1).

      Wanted:
        Orders.find(1)
        Shop.send('a')

      Actual calls:
        Shop.send('a')
        Orders.find(1)"
    `);
    expect(shown(() => mocker.verifyInOrder(() => [s.send('a'), o.find(2)])))
      .toMatchInlineSnapshot(`
      "WRONG_ORDER: Wanted these calls in order, but Orders.find(2) never happened.

      Wanted:
        Shop.send('a')
        Orders.find(2)

      Actual calls:
        Shop.send('a')
        Orders.find(1)
          argument 0 differs: wanted 2, got 1"
    `);
  });

  test('verifyAll', () => {
    const { mocker, orders, o } = lenient();
    orders.setup((x) => x.find(1)).returns('one');
    orders.setup((x) => x.isOpen).returns(true);
    o.find(2);
    expect(shown(() => mocker.verifyAll())).toMatchInlineSnapshot(`
      "UNUSED_SETUPS: 2 setups were never used.

      Unused:
        Orders.find(1)
          called as Orders.find(2)
            argument 0 differs: wanted 1, got 2
        Orders.isOpen

      Remove the setup, or find out why the code did not make that call. A later setup may have answered it."
    `);
  });

  test('a strict call, and the same at dispose', () => {
    const { mocker, orders, o } = strict();
    orders.setup((x) => x.find(1)).returns('one');
    expect(shown(() => o.find(2))).toMatchInlineSnapshot(`
      "UNCONFIGURED_CALL: Orders.find(2) has no setup, and the mocker is strict.

      Setups for Orders.find:
        Orders.find(1)
          argument 0 differs: wanted 1, got 2

      If it is meant to happen, add setup((x) => x.find(...))."
    `);
    expect(shown(() => o.isOpen)).toMatchInlineSnapshot(`
      "UNCONFIGURED_CALL: Orders.isOpen has no setup, and the mocker is strict.

      If it is meant to happen, add setup((x) => x.isOpen)."
    `);
    expect(shown(() => mocker.dispose())).toMatchInlineSnapshot(`
      "UNCONFIGURED_CALL: A strict mock refused 2 calls during the test. The code under test may have caught the error.

        Orders.find(2) has no setup, and the mocker is strict.

        Setups for Orders.find:
          Orders.find(1)
            argument 0 differs: wanted 1, got 2

        If it is meant to happen, add setup((x) => x.find(...)).

        Orders.isOpen has no setup, and the mocker is strict.

        If it is meant to happen, add setup((x) => x.isOpen)."
    `);
  });
});

test('misuse names the cause and the remedy', () => {
  const { mocker, orders, shop, o, s } = lenient();
  shop.setup((x) => x.tags).returns([]);
  s.tags.push('a');
  void s.load(1);
  const misuses = [
    () => mocker.verify(token<Orders>('Order'), (x) => x.find(1)),
    () => new Mocker().getOrCreateMock(Orders).verify((x) => x.find(1)),
    () => orders.verify(() => true),
    () => orders.verify((x) => x.find),
    () => shop.verify((x) => x.load, Times.never),
    () => orders.verify((x) => x.find(1), 2 as never),
    () => Times.exactly(-1),
    () => o.find(Arg.any()),
    () => shop.verify((x) => x.tags.push('a')),
    () => Arg.captor().last,
  ];
  expect(misuses.map(shown).join('\n\n')).toMatchInlineSnapshot(`
    "MOCK_NOT_TRACKED: No mock of Order is tracked.
    The nearest is Orders. Tracked:
      Orders
      Shop

    MOCK_NOT_INJECTED: The mock of Orders was never injected and its instance was never read, so nothing could have called it.
    Build the component first, and check that it takes this token and key.

    INVALID_EXPRESSION: The expression given to verify() touches no member of the mock. Use its parameter, as in (x) => x.save(order).

    INVALID_EXPRESSION: The expression names the method Orders.find without calling it.
    Call it, as in (x) => x.find(Arg.any()), or use verifyAnyArgs() to count all its calls.

    INVALID_EXPRESSION: The expression names the method Shop.load without calling it.
    Call it, as in (x) => x.load(Arg.any()), or use verifyAnyArgs() to count all its calls.

    INVALID_TIMES: The count must be a Times, but got 2. Write Times.exactly(2).

    INVALID_TIMES: Times.exactly() takes a whole number from 0 up, but got -1.

    MATCHER_OUTSIDE_EXPRESSION: Orders.find(Arg.any()) is a real call with a matcher as its argument.
    Matchers belong in the expression of a setup or verification, on its parameter: (x) => x.save(Arg.any()).

    NOT_OBSERVABLE: Shop.tags gave a value of its own, so this mock cannot see what was done with it.
    If that value is a mock, verify it there. Otherwise set up the whole chain in one expression.

    NOTHING_CAPTURED: The captor holds no value. Pass captor.capture() to a setup or verification that a call matches."
  `);
});

describe('for the runner', () => {
  test('the diff is against the closest call, as it was', () => {
    const { orders, o } = lenient();
    const order = { id: 1 };
    o.send('b', { id: 9 });
    o.send('a', order);
    order.id = 5;
    const { actual, expected } = errorOf(() => orders.verify((x) => x.send('a', { id: 2 })));
    expect([actual, expected]).toEqual([
      ['a', { id: 1 }],
      ['a', { id: 2 }],
    ]);
  });

  test('a wrong count gives the two counts', () => {
    const { orders, o } = lenient();
    o.find(1);
    const { actual, expected } = errorOf(() => orders.verify((x) => x.find(1), Times.exactly(3)));
    expect([actual, expected]).toEqual([1, 3]);
  });

  const topFrame = (error: Error) =>
    /wording\.test\.ts:\d+/.exec(
      error.stack!.split('\n').find((line) => /^\s+at /.test(line))!,
    )?.[0];

  test("the top stack frame is the test's line", () => {
    const { mocker, orders, o } = strict();
    // Each action shares its line with the error that it is compared with.
    const cases: [() => unknown, Error][] = [
      [() => o.find(1), new Error()],
      [() => o.isOpen, new Error()],
      [() => orders.verify((x) => x.find(2)), new Error()],
      [() => orders.verify((x) => x.find), new Error()],
      [() => mocker.verifyAnyArgs(Orders, 'save'), new Error()],
      [() => mocker.verifyNoOtherCalls(), new Error()],
      [() => mocker.verifyInOrder(() => o.find(2)), new Error()],
    ];
    for (const [action, here] of cases)
      expect(topFrame(errorOf(action))).toBe(topFrame(here) ?? 'a frame');
  });

  test('an unused setup points at the line that made it', () => {
    const { mocker, orders } = strict();
    const [, here] = [orders.setup((x) => x.find(1)), new Error()];
    expect(topFrame(errorOf(() => mocker.dispose()))).toBe(topFrame(here) ?? 'a frame');
  });
});
