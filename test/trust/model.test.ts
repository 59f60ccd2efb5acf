import fc from 'fast-check';
import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { codeOf } from './outcome.js';
import { everyProvider } from './providers.js';

class Store {
  level?: number;
  get(_key: { id: number }): unknown {
    throw new Error('real code ran');
  }
  put(_key: { id: number }): unknown {
    throw new Error('real code ran');
  }
}

const on = fc.constantFrom(0, 1);
const method = fc.constantFrom('get', 'put');
const id = fc.nat(1);
const pattern = fc.constantFrom(0, 1, 'any');
const count = fc.nat(2);
const answers = fc.array(fc.nat(99), { minLength: 1, maxLength: 3 });
const is = <const T>(op: T) => fc.constant(op);
const command = fc.oneof(
  { weight: 2, arbitrary: fc.record({ op: is('setup'), on, method, pattern, answers }) },
  { weight: 5, arbitrary: fc.record({ op: is('call'), on, method, id }) },
  { weight: 3, arbitrary: fc.record({ op: is('verify'), on, method, pattern, count }) },
  fc.record({ op: is('write'), on, id }),
  fc.record({ op: is('verifySet'), on, id, count }),
  fc.record({
    op: is('inOrder'),
    script: fc.array(fc.record({ on, method, pattern }), { minLength: 1, maxLength: 2 }),
  }),
  fc.record({ op: fc.constantFrom('noOthers', 'all', 'reset', 'resetAll'), on }),
);

type Wanted = { on: number; method: string; pattern: number | 'any' };
type Made = { on: number; method: string; id: number; verified?: boolean };

const fits = (wanted: Wanted, call: Made) =>
  wanted.on === call.on &&
  wanted.method === call.method &&
  [call.id, 'any'].includes(wanted.pattern);
const argument = (wanted: Wanted) => ({
  id: wanted.pattern === 'any' ? Arg.any<number>() : wanted.pattern,
});
const unless = (passes: boolean, code: string) => (passes ? undefined : code);

test.for(everyProvider)('$name agrees with a model', { timeout: 60_000 }, (provider) => {
  const commands = fc.array(command, { maxLength: 40, size: 'max' });
  const property = fc.property(commands, fc.boolean(), (steps, strict) => {
    const mocker = new Mocker({ provider, behavior: { failOnUnconfigured: strict } });
    const mocks = [0, 1].map((key) => mocker.getOrCreateMock(Store, { key }));
    const stores = mocks.map((mock) => mock.instance);
    let setups: (Wanted & { answers: number[]; uses: number })[] = [];
    let calls: Made[] = [];

    const settle = (found: Made[], passes: boolean, code: string, act: () => void) => {
      expect(codeOf(act)).toBe(unless(passes, code));
      if (passes) for (const call of found) call.verified = true;
    };

    for (const step of steps) {
      if (step.op === 'inOrder') {
        const found: Made[] = [];
        for (const call of calls) {
          const next = step.script[found.length];
          if (next && fits(next, call)) found.push(call);
        }
        settle(found, found.length === step.script.length, 'WRONG_ORDER', () =>
          mocker.verifyInOrder(() => {
            for (const each of step.script) stores[each.on]![each.method](argument(each));
          }),
        );
        continue;
      }
      const [mock, store] = [mocks[step.on]!, stores[step.on]!];
      if (step.op === 'setup') {
        const [first, ...rest] = step.answers;
        mock.setup((x) => x[step.method](argument(step))).returns(first, ...rest);
        setups.push({ ...step, uses: 0 });
      } else if (step.op === 'call') {
        const setup = setups.findLast((each) => fits(each, step));
        const key = { id: step.id };
        let result: unknown;
        const code = codeOf(() => (result = store[step.method](key)));
        key.id = -1;
        expect(code).toBe(unless(!strict || !!setup, 'UNCONFIGURED_CALL'));
        expect(result).toBe(setup?.answers[Math.min(setup.uses++, setup.answers.length - 1)]);
        calls.push({ ...step });
      } else if (step.op === 'write') {
        store.level = step.id;
        calls.push({ ...step, method: 'level' });
      } else if (step.op === 'verify') {
        const found = calls.filter((call) => fits(step, call));
        settle(found, found.length === step.count, 'VERIFICATION_FAILED', () =>
          mock.verify((x) => x[step.method](argument(step)), Times.exactly(step.count)),
        );
      } else if (step.op === 'verifySet') {
        const found = calls.filter((call) =>
          fits({ on: step.on, method: 'level', pattern: step.id }, call),
        );
        settle(found, found.length === step.count, 'VERIFICATION_FAILED', () =>
          mock.verifySet((x) => void (x.level = step.id), Times.exactly(step.count)),
        );
      } else if (step.op === 'noOthers') {
        const passes = calls.every((call) => call.on !== step.on || call.verified);
        settle([], passes, 'UNVERIFIED_CALLS', () => mock.verifyNoOtherCalls());
      } else if (step.op === 'all') {
        settle(
          [],
          setups.every(({ uses }) => uses > 0),
          'UNUSED_SETUPS',
          () => mocker.verifyAll(),
        );
      } else {
        (step.op === 'reset' ? mock : mocker).reset();
        const stays = (each: { on: number }) => step.op === 'reset' && each.on !== step.on;
        [setups, calls] = [setups.filter(stays), calls.filter(stays)];
      }
      const own = calls.filter((call) => call.on === step.on);
      expect(mock.calls.map(({ member, args }) => [member, ...args])).toEqual(
        own.map((call) => [call.method, call.method === 'level' ? call.id : { id: call.id }]),
      );
      const written = own.findLast((call) => call.method === 'level');
      expect('level' in store ? store.level : undefined).toBe(written?.id);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

test.for(everyProvider)('on $name, a doubt needs a loose end', { timeout: 60_000 }, (provider) => {
  const call = fc.record({ on, method, id, extra: fc.boolean() });
  const slip = fc.constantFrom(undefined, 'MISSED_SETUP', 'LATE_CALL', 'NEAR_MISS');
  const property = fc.asyncProperty(fc.array(call, { maxLength: 8 }), slip, async (made, code) => {
    const mocker = new Mocker({ provider });
    const mocks = [0, 1].map((key) => mocker.getOrCreateMock<any>(Store, { key }));
    const stores = mocks.map((mock) => mock.instance);
    const act = (each: (typeof made)[number]) => (x: any) =>
      x[each.method]({ id: each.id }, ...(each.extra ? ['more'] : []));
    const same = (a: object) => made.filter((b) => JSON.stringify(a) === JSON.stringify(b));

    for (const each of made.filter((one) => same(one)[0] === one))
      mocks[each.on]!.setup(act(each)).returns(each.id);
    for (const each of made) act(each)(stores[each.on]);
    for (const each of made) mocks[each.on]!.verify(act(each), Times.exactly(same(each).length));
    if (code === 'LATE_CALL') void Promise.resolve().then(() => stores[1]!.get({ id: 9 }));
    mocks[0]!.verify((x) => x.get({ id: 0 }, 'other'), Times.never);
    mocks[0]!.verify((x) => x.put({ id: 7 }), Times.never);
    mocker.verifyNoOtherCalls();

    if (code === 'MISSED_SETUP') mocks[1]!.setup((x) => x.get({ id: 8 })).returns(0);
    if (code && code !== 'LATE_CALL') stores[1]!.get({ id: 9 }, 'more');
    if (code === 'MISSED_SETUP') mocks[1]!.verify((x) => x.get({ id: 8 }), Times.never);
    if (code === 'NEAR_MISS') mocks[1]!.verify((x) => x.get({ id: 9 }), Times.never);
    const ended = await mocker.disposeAsync().catch((error: { code: string }) => error.code);
    expect(ended).toBe(code);
  });
  return fc.assert(property, { seed: 7, numRuns: 40 });
});
