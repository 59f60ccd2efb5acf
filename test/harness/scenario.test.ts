import { Mocker, MockerTestBase, Times, scenario } from 'mockwire';
import { expect, test } from 'vitest';
import { failure, rejectionOf, report } from '../container/failure.js';
import { Checkout, Orders, Payments } from '../container/shop.js';

const paid = (mocker = new Mocker()) =>
  scenario(mocker, Checkout)
    .given((_, m) =>
      m
        .getOrCreateMock(Payments)
        .setup((x) => x.charge(5))
        .returns(true),
    )
    .when((checkout) => checkout.place(1, 5));

test('steps run in turn, awaited, with the component and the mocker', async () => {
  using mocker = new Mocker();
  const steps: string[] = [];
  const step = (name: string, wait: number) => async (component: Checkout, m: Mocker) => {
    await new Promise((resolve) => setTimeout(resolve, wait));
    steps.push(`${name} ${component instanceof Checkout && m === mocker}`);
  };
  const chain = scenario(mocker, Checkout)
    .given(step('given', 6))
    .when(step('when', 3))
    .expect(step('expect', 0));
  expect(steps).toEqual([]);
  await chain.run();
  expect(steps).toEqual(['given true', 'when true', 'expect true']);
});

test('verify passes and fails', async () => {
  await paid()
    .verify(Orders, (x) => x.save(1), Times.once)
    .run();
  await expect(
    paid()
      .verify(Orders, (x) => x.save(2))
      .run(),
  ).rejects.toThrow('save(2)');
});

test('verifyNoOtherCalls passes and fails', async () => {
  const saved = () => paid().verify(Orders, (x) => x.save(1));
  await saved().verifyNoOtherCalls(Orders).run();
  await expect(saved().verifyNoOtherCalls().run()).rejects.toThrow('send(');
});

test('an error in a step fails the run', async () => {
  await expect(
    scenario(new Mocker(), Checkout)
      .when((c) => c.place(1, -1))
      .run(),
  ).rejects.toThrow(RangeError);
  await expect(
    paid()
      .expect((c) => expect(c).toBeNull())
      .run(),
  ).rejects.toThrow('to be null');
});

test('it has no then, and one that was never run fails at dispose', () => {
  const mocker = new Mocker();
  expect('then' in paid(mocker)).toBe(false);
  expect(failure(() => mocker.dispose())).toMatchInlineSnapshot(
    `"[SCENARIO_NOT_RUN] A scenario was never run. End it with .run(), and await that."`,
  );
});

test("a harness's scenario uses its component", async () => {
  class Tests extends MockerTestBase<Checkout> {}
  using t = new Tests(Checkout);
  await t
    .scenario()
    .expect((component) => expect(component).toBe(t.component))
    .run();
});

const placing = (amount: number, errorClass: new () => Error) =>
  scenario(new Mocker(), Checkout).whenThrows(errorClass, async (c) =>
    c.place(1, await Promise.resolve(amount)),
  );

test('whenThrows takes a step, or applies to the last when', async () => {
  await placing(-1, RangeError)
    .verify(Orders, (x) => x.save(1), Times.never)
    .run();
  await scenario(new Mocker(), Checkout)
    .when((c) => c.place(1, -1))
    .whenThrows(RangeError)
    .run();
});

test('whenThrows fails on no error and on another error', async () => {
  expect(report(await rejectionOf(placing(1, RangeError).run()))).toMatchInlineSnapshot(
    `"[SCENARIO_FAILED] Wanted the step to throw RangeError, but it did not throw."`,
  );
  expect(report(await rejectionOf(placing(-1, TypeError).run()))).toMatchInlineSnapshot(
    `"[SCENARIO_FAILED] Wanted the step to throw TypeError, but it threw RangeError: The amount is negative"`,
  );
});

test("whenThrows(Error) is not satisfied by a strict mock's complaint", async () => {
  const run = scenario(new Mocker({ preset: 'strict' }), Checkout)
    .whenThrows(Error, (c) => c.place(1, 5))
    .run();
  expect(report(await rejectionOf(run))).toContain('charge(5)');
});

test('a false expectation, no steps and a second run all fail', async () => {
  expect(
    report(
      await rejectionOf(
        paid()
          .expect(() => false)
          .run(),
      ),
    ),
  ).toMatchInlineSnapshot(`"[SCENARIO_FAILED] The step given to expect() returned false."`);
  expect(report(await rejectionOf(scenario(new Mocker(), Checkout).run()))).toMatchInlineSnapshot(
    `"[SCENARIO_FAILED] The scenario has no steps, so it would pass without testing anything."`,
  );
  const chain = paid();
  await chain.run();
  expect(report(await rejectionOf(chain.run()))).toMatchInlineSnapshot(
    `"[SCENARIO_FAILED] The scenario has already been run. Start a new one."`,
  );
});

test('one that was not awaited fails at dispose', async () => {
  const mocker = new Mocker();
  const running = paid(mocker).run();
  expect(failure(() => mocker.dispose())).toMatchInlineSnapshot(
    `"[SCENARIO_NOT_RUN] A scenario was still running when the test ended. End it with .run(), and await that."`,
  );
  await running;
});
