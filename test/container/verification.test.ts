import { Arg, Mocker, Times } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { errorOf, failure } from './failure.js';
import { Checkout, Database, MAILER, Orders, Payments } from './shop.js';

function placed() {
  const mocker = new Mocker();
  mocker
    .getOrCreateMock(Payments)
    .setup((x) => x.charge(Arg.any()))
    .returns(true);
  const checkout = mocker.createInstance(Checkout);
  checkout.place(1, 5);
  return { mocker, checkout };
}

test('verify takes a token or a mock, and means at least once', () => {
  const { mocker, checkout } = placed();
  checkout.place(1, 5);
  mocker.verify(Orders, (x) => x.save(1));
  mocker.verify(mocker.getRequiredMock(Orders), (x) => x.save(1), Times.exactly(2));
  expect(failure(() => mocker.verify(Orders, (x) => x.save(2)))).toContain('save(2)');
  expect(failure(() => mocker.verify(Orders, (x) => x.save(1), Times.once))).toContain('save(1)');
});

test("a failure's top frame is the test's line", () => {
  const { mocker } = placed();
  for (const action of [
    () => mocker.verify(Orders, (x) => x.save(2)),
    () => mocker.getRequiredMock(Database),
  ]) {
    const { stack = '', message } = errorOf(action);
    const frames = stack.slice(stack.indexOf(message) + message.length).trim();
    expect(frames.split('\n')[0]).toContain('verification.test.ts');
  }
});

test('verifyAnyArgs counts calls whatever their arguments', () => {
  const { mocker, checkout } = placed();
  checkout.place(2, 5);
  mocker.verifyAnyArgs(Orders, 'save');
  mocker.verifyAnyArgs(Orders, 'save', Times.exactly(2));
  expect(failure(() => mocker.verifyAnyArgs(Orders, 'save', Times.never))).toContain('save');
});

test('verifyNoOtherCalls covers the named mocks, or all of them', () => {
  const { mocker } = placed();
  mocker.verify(Orders, (x) => x.save(1));
  mocker.verify(Payments, (x) => x.charge(5));
  mocker.verifyNoOtherCalls(Orders, mocker.getRequiredMock(Payments));
  expect(failure(() => mocker.verifyNoOtherCalls())).toContain('send(');
  expect(failure(() => mocker.verifyNoOtherCalls(Orders, MAILER))).toContain('send(');
  mocker.verifyAnyArgs(MAILER, 'send');
  mocker.verifyNoOtherCalls();
});

test('verifyInOrder spans mocks', () => {
  const { mocker } = placed();
  const [payments, orders] = [mocker.getRequiredMock(Payments), mocker.getRequiredMock(Orders)];
  mocker.verifyInOrder(() => {
    payments.instance.charge(5);
    orders.instance.save(1);
  });
  const reversed = () => {
    orders.instance.save(1);
    payments.instance.charge(5);
  };
  expect(failure(() => mocker.verifyInOrder(reversed))).toContain('charge(5)');
});

test('verifyAll reports a setup that was not used', () => {
  const { mocker } = placed();
  mocker.verifyAll();
  mocker
    .getOrCreateMock(Orders)
    .setup((x) => x.save(9))
    .throws(new Error('full'));
  expect(failure(() => mocker.verifyAll())).toContain('save(9)');
});

describe('no vacuous pass', () => {
  test('a token that is not tracked names the nearest that is', () => {
    const { mocker } = placed();
    expect(failure(() => mocker.verifyAnyArgs<Orders>('Order', 'save', Times.never)))
      .toMatchInlineSnapshot(`
      "[MOCK_NOT_TRACKED] No mock of Order is tracked.
      The nearest is Orders. Tracked:
        Payments
        Orders
        Mailer"
    `);
    expect(failure(() => mocker.verifyNoOtherCalls(Database))).toContain('Database');
  });

  test('a mock that nothing received cannot be verified', () => {
    const { mocker } = placed();
    mocker.getOrCreateMock(Database);
    expect(failure(() => mocker.verify(Database, (x) => x.query('a'), Times.never)))
      .toMatchInlineSnapshot(`
      "[MOCK_NOT_INJECTED] The mock of Database was never injected and its instance was never read, so nothing could have called it.
      Build the component first, and check that it takes this token and key."
    `);
  });
});

describe('presets', () => {
  test('apply to mocks that already exist', () => {
    const mocker = new Mocker();
    const orders = mocker.createInstance(Orders);
    mocker.useStrictPreset();
    expect(mocker.behavior).toMatchObject({ failOnUnconfigured: true, failOnUnusedSetups: true });
    expect(failure(() => orders.save(1))).toContain('insert 1');
    mocker.useLenientPreset();
    expect(orders.database.query('a')).toBeUndefined();
  });

  test('behavior overrides the preset and can be changed later', () => {
    const mocker = new Mocker({ preset: 'strict', behavior: { failOnUnconfigured: false } });
    const orders = mocker.createInstance(Orders);
    orders.save(1);
    mocker.behavior.failOnUnconfigured = true;
    expect(failure(() => orders.save(2))).toContain('insert 2');
  });

  test('mistyped options are refused', () => {
    expect(failure(() => new Mocker({ preset: 'stict' as never }))).toMatchInlineSnapshot(
      `"[INVALID_ARGUMENT] The option preset must be 'lenient' or 'strict'."`,
    );
    expect(failure(() => new Mocker({ strict: true } as never))).toMatchInlineSnapshot(
      `"[INVALID_ARGUMENT] Mocker has no option 'strict'. It takes: provider, preset, behavior, builtIns."`,
    );
    expect(
      failure(() => new Mocker({ behavior: { failOnUnused: true } as never })),
    ).toMatchInlineSnapshot(
      `"[INVALID_ARGUMENT] behavior has no option 'failOnUnused'. It takes: failOnUnconfigured, failOnUnusedSetups, mockOptional, unconfiguredReturns, doubts."`,
    );
  });
});

test('verifyNoOtherCalls does not pass before anything was built', () => {
  expect(failure(() => new Mocker().verifyNoOtherCalls())).toMatchInlineSnapshot(
    `"[MOCK_NOT_INJECTED] verifyNoOtherCalls() has nothing to check: no mock was injected. Build the component first."`,
  );
});

test('an instance in place of its mock is explained', () => {
  const { mocker, checkout } = placed();
  expect(failure(() => mocker.verifyNoOtherCalls(checkout.orders as never))).toMatchInlineSnapshot(
    `"[INVALID_TOKEN] verifyNoOtherCalls() got the instance of Orders. Pass the Mock itself, or its token."`,
  );
});
