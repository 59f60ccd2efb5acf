import { Arg, Mocker, Times } from 'mockwire';
import { expect, test } from 'vitest';
import { errorOf } from '../../container/failure.js';
import { loose, outcomes, read } from '../outcomes.js';

const chained = () => loose({ behavior: { unconfiguredReturns: 'mock' } });

test('a wrong expression is refused with its reason', () => {
  const setup = (expression: (x: any) => unknown) => () => loose().mock.setup(expression);
  let kept: any;
  loose().mock.setup((x) => (kept = x).f());
  expect(
    outcomes({
      late: () => kept.f(),
      twice: setup((x) => (x.f(), x.g())),
      async: setup(async (x) => read(x.f())),
      text: setup((x) => `${x.f}`),
      'method as a property': () => {
        const { mock } = loose();
        mock.setup((x) => x.g.other);
        mock.setup((x) => x.g.f());
        mock.setup((x) => x.g.f);
      },
      'matcher in a call': () => loose().api.f(1, null, Arg.any()),
      'one left': () => {
        const { mock, api } = loose();
        api.f();
        mock.verifyNoOtherCalls();
      },
      'one unused': () => {
        const { mock, mocker } = loose();
        mock.setup((x) => x.f());
        mocker.verifyAll();
      },
      reads: () => {
        const { mock, api } = loose();
        read([api.size, api.size]);
        mock.verify((x) => x.size, Times.once);
      },
    }),
  ).toMatchInlineSnapshot(`
    "late: [INVALID_EXPRESSION] An expression's parameter was used after the expression had ended. It is not the mock: use mock.instance.
    twice: [INVALID_EXPRESSION] The expression uses the mock more than once. Describe one call or property in each, as in (x) => x.save(order). To pass one of its members as an argument, read that from mock.instance.
    async: [INVALID_EXPRESSION] The expression given to setup() is async. Remove async and await.
    text: [INVALID_EXPRESSION] The expression computes with a member, but it is only recorded and has no value. Name the call or property alone, as in (x) => x.count().
    method as a property: [INVALID_EXPRESSION] The expression names the method api.g.f without calling it.
    Call it, as in (x) => x.g.f(Arg.any()), or use verifyAnyArgs() to count all its calls.
    matcher in a call: [MATCHER_OUTSIDE_EXPRESSION] api.f(1, null, Arg.any()) is a real call with a matcher as its argument.
    Matchers belong in the expression of a setup or verification, on its parameter: (x) => x.save(Arg.any()).
    one left: [UNVERIFIED_CALLS] Wanted no other calls, but 1 call was not verified.

    Unverified:
      api.f()

    Verify each call that is meant to happen before verifyNoOtherCalls(), also one that a setup answered.
    one unused: [UNUSED_SETUPS] 1 setup was never used.

    Unused:
      api.f()

    Remove the setup, or find out why the code did not make that call. A later setup may have answered it.
    reads: [VERIFICATION_FAILED] Wanted api.size to be read once, but it was read 2 times."
  `);
});

test('an expression may run another, and may be a block', () => {
  const { mock, api } = loose();
  mock.setup((x) => x.f(mock.setup((y) => y.g(2)).returns(3) && 1)).returns(4);
  expect([api.f(1), api.g(2)]).toEqual([4, 3]);
  mock.verify((x) => read(x.f(1)), Times.once);
});

test('a captor in a setup keeps the calls that this setup answered', () => {
  const { mock, api } = loose();
  const [missed, hit, chain] = [Arg.captor(), Arg.captor(), Arg.captor()];
  mock.setup((x) => x.f(hit.capture(), 1));
  mock.setup((x) => x.f(missed.capture(), 2));
  mock.setup((x) => x.g(chain.capture()).end());
  api.f('a', 1);
  api.g('unfinished');
  api.g('b').end();
  expect([missed.values, hit.values, chain.values]).toEqual([[], ['a'], ['b']]);
});

test('a chain is verifiable through empty results, but not through values of its own', () => {
  const { mock, api } = chained();
  mock.setup((x) => x.none()).returns(null);
  mock.setup((x) => x.empty).returns();
  mock.setup((x) => x.own).returns({});
  mock.setup((x) => x.f().own).returns({});
  read([api.none(), api.empty, api.own, api.f().own]);
  mock.verify((x) => x.none().g(), Times.never);
  mock.verify((x) => x.empty.g(), Times.never);
  for (const expression of [(x: any) => x.own(), (x: any) => x.own.a, (x: any) => x.f().own.g()]) {
    expect(errorOf(() => mock.verify(expression, Times.never)).code).toBe('NOT_OBSERVABLE');
  }
});

test('calls, writes and links of a chain are told apart', () => {
  const { mock, mocker, api } = chained();
  const key = Symbol.dispose;
  api.f(1).g();
  api[key]();
  api.h = 1;
  mock.verifySet((x) => (x.f = 1), Times.never);
  mock.verify((x) => x.f(1), Times.once);
  mock.verify((x) => x.f.other.g(), Times.never);
  mocker.verifyAnyArgs(mock, key, Times.once);

  const other = mocker.getOrCreateMock<any>('other').instance;
  expect(errorOf(() => mocker.verifyInOrder(() => (api.f(1), other[key]()))).code).toBe(
    'WRONG_ORDER',
  );
});

test('a setup for writes leaves reads alone, and may have no answer', () => {
  const { mock, api } = loose();
  mock.setup((x) => x.a).returns(1);
  mock.setupSet((x) => (x.a = 2));
  expect(api.a).toBe(1);
  api.a = 2;
  expect(api.a).toBe(2);
});

test('a function mock runs its implementation', () => {
  const { mock, api } = loose();
  mock.setup((x) => x(1)).calls((n: number) => n + 1);
  expect(api(1)).toBe(2);
});

test('a mock that is only named in verifyInOrder was not injected', () => {
  const mocker = new Mocker();
  const mock = mocker.getOrCreateMock<any>('api');
  expect(errorOf(() => mocker.verifyInOrder(() => mock.instance.f())).code).toBe(
    'MOCK_NOT_INJECTED',
  );
});

test("a known type's setups rank below the test's, are not counted, and outlive a reset", () => {
  const mocker = new Mocker();
  const mock = mocker.getOrCreateMock<any>('api');
  mock.setup((x) => x.f()).returns('first');
  mock.setup((x) => x.f()).returns('test');
  mocker.addKnownType<any>({
    matches: 'api',
    configureMock(known) {
      known.setup((x) => x.f()).returns('default');
      known.setup((x) => x.unused());
    },
    applyDefaults(api) {
      read([api.size, api.g()]);
      api.level = 1;
    },
  });
  const api = mocker.getObject<any>('api');
  expect(mock.calls).toEqual([]);
  mock.verify((x) => x.size, Times.never);
  expect([api.f(), api.level, api.size.name === undefined]).toEqual(['test', 1, false]);
  mock.verify((x) => x.size, Times.once);
  mock.setup((x) => x.late()).returns(1);
  mock.reset();
  expect([api.f(), api.level, api.late()]).toEqual(['default', 1, undefined]);
  mocker.verifyAll();
});

test('a matcher shows itself in the diff of expect()', () => {
  expect(Arg.same<any>(1).toAsymmetricMatcher()).toBe('Arg.same(1)');
});
