// A mock with many setups or calls searches them through an index. One with a single setup or chain of
// calls does not, so a crowd of such mocks tells what the verdicts must be.
import fc from 'fast-check';
import { Arg, Mocker, MockwireError, Times, addEquality, type Mock } from 'mockwire';
import { expect, test } from 'vitest';

class Row {
  constructor(public a: unknown) {}
}

class Shown {
  readonly #a: unknown;
  constructor(a: unknown) {
    this.#a = a;
  }
  get a(): unknown {
    return this.#a;
  }
}

interface Store {
  find(...args: unknown[]): unknown;
  user: { find(...args: unknown[]): unknown };
  table(...args: unknown[]): Store;
  where(...args: unknown[]): Store;
}

type Use = (x: Store, first: unknown[], second: unknown[]) => unknown;

const USES: Record<string, Use> = {
  'a method': (x, first) => x.find(...first),
  'a nested method': (x, first) => x.user.find(...first),
  'a chain': (x, first, second) => x.table(...second).find(...first),
  'a link': (x, first, second) => x.where(...first).find(...second),
  'two links of one name': (x, first, second) =>
    x
      .where(...first)
      .where(...second)
      .find(),
};

/** The objects that setups, calls and checks share, and that change on the way. */
type Shared = Record<string, unknown>[];
const newShared = (): Shared => [{ a: 0 }, { a: { a: 1 } }, new Row(2) as never];
type Recipe = (shared: Shared) => unknown;

const constant =
  (value: unknown): Recipe =>
  () =>
    value;
const primitive = fc.constantFrom<unknown>(0, -0, 1, 2, '1', NaN, null, undefined).map(constant);
const slot = fc.nat(2);

function recipes(isPattern: boolean): fc.Arbitrary<Recipe> {
  return fc.letrec<{ value: Recipe }>((tie) => {
    const around = (make: (a: unknown) => unknown) =>
      tie('value').map(
        (a): Recipe =>
          (shared) =>
            make(a(shared)),
      );
    const values = [
      around((a) => ({ a })),
      around((a) => ({ a })),
      around((b) => ({ a: 1, b })),
      around((a) => [a]),
      around((a) => new Row(a)),
      primitive.map(
        (a): Recipe =>
          (shared) =>
            new Shown(a(shared)),
      ),
      primitive.map((a): Recipe => (shared) => ({
        get a() {
          return a(shared);
        },
      })),
      slot.map(
        (time): Recipe =>
          () =>
            new Date(time),
      ),
      slot.map(
        (byte): Recipe =>
          () =>
            Buffer.of(byte),
      ),
      slot.map(
        (at): Recipe =>
          (shared) =>
            shared[at],
      ),
      slot.map(
        (at): Recipe =>
          (shared) =>
            shared[at],
      ),
    ];
    const matchers = [
      around((a) => Arg.partial({ a })),
      slot.map(
        (at): Recipe =>
          (shared) =>
            Arg.same(shared[at]),
      ),
      fc.constantFrom<Recipe>(
        () => Arg.any(),
        () => Arg.is((value) => value === 1),
        () => expect.any(Number),
        () => expect.objectContaining({ a: 1 }),
      ),
    ];
    return {
      value: fc.oneof(
        { maxDepth: 2 },
        primitive,
        primitive,
        ...values,
        ...(isPattern ? matchers : []),
      ),
    };
  }).value;
}

const passed = fc.array(recipes(false), { minLength: 1, maxLength: 2 });
const named = fc.oneof(
  { arbitrary: fc.array(recipes(true), { minLength: 1, maxLength: 2 }), weight: 9 },
  { arbitrary: recipes(true).map((first): Recipe[] => [first, () => Arg.rest()[0]]), weight: 1 },
);
const short = <T>(list: fc.Arbitrary<T[]>) => fc.oneof(fc.constant<T[]>([]), list);
const call = fc.record({ kind: fc.constant('call'), first: passed, second: short(passed) });
const pattern = fc.record({ kind: fc.constant('pattern'), first: named, second: short(named) });
const change = fc.record({
  kind: fc.constant('change'),
  at: slot,
  key: fc.constantFrom('a', 'b'),
  value: fc.option(
    fc.oneof(
      primitive,
      primitive.map((a): Recipe => (shared) => ({ a: a(shared) })),
    ),
  ),
});
const rule = fc.record({
  kind: fc.constant('rule'),
  type: fc.constantFrom<Function>(Row, Array, Date),
});
const event = fc.oneof(
  { arbitrary: call, weight: 15 },
  { arbitrary: pattern, weight: 15 },
  { arbitrary: change, weight: 6 },
  { arbitrary: rule, weight: 1 },
);
const history = fc.array(event, { minLength: 100, maxLength: 120 });
type Event = typeof event extends fc.Arbitrary<infer T> ? T : never;
type Expression = (x: Store) => unknown;

function play(
  events: Event[],
  use: Use,
  on: Record<'call' | 'pattern', (run: Expression) => void>,
) {
  const shared = newShared();
  const rules: Disposable[] = [];
  try {
    for (const each of events) {
      if (each.kind === 'rule') rules.push(addEquality(each.type as typeof Row, () => true));
      else if (each.kind !== 'change') {
        const first = each.first.map((make) => make(shared));
        // Equal calls share one nested mock, which knows only the objects of the first of them.
        const second = each.second.map((make) => make(each.kind === 'call' ? newShared() : shared));
        on[each.kind]((x) => use(x, first, second));
      } else if (each.value) shared[each.at]![each.key] = each.value(shared);
      else delete shared[each.at]![each.key];
    }
  } finally {
    for (const added of rules) added[Symbol.dispose]();
  }
}

function newStore(): Mock<Store> {
  const store = new Mocker({ behavior: { doubts: 'off' } }).createStandaloneMock<Store>();
  store.setupAnyArgs('where').returnsSelf();
  store.setup((x) => x.table(...Arg.rest()).find('unused')).returns('unused');
  expect(store.instance).toBeDefined();
  return store;
}

/** Whether the check passes. A comparison that is refused tells nothing, and gives `undefined`. */
function passes(store: Mock<Store>, expression: Expression, count: number): boolean | undefined {
  try {
    store.verify(expression, Times.exactly(count));
    return true;
  } catch (error) {
    if (!(error instanceof MockwireError)) throw error;
    return error.code === 'VERIFICATION_FAILED' ? false : undefined;
  }
}

const RUNS = { numRuns: 15, endOnFailure: true };

test.each(Object.entries(USES))(
  'among many setups of %s, the latest that matches answers',
  (_, use) => {
    let answered = 0;
    const property = fc.property(history, (events) => {
      const crowded = newStore();
      const singles: Mock<Store>[] = [];
      const answerOf = (store: Mock<Store>, run: Expression): number => {
        const result = run(store.instance);
        return typeof result === 'number' ? result : -1;
      };
      play(events, use, {
        pattern(expression) {
          const single = newStore();
          for (const store of [crowded, single]) {
            store.setup(expression).returns(singles.length);
            store.setupAnyArgs('where').returnsSelf();
          }
          singles.push(single);
        },
        call(run) {
          const latest = Math.max(-1, ...singles.map((single) => answerOf(single, run)));
          expect(answerOf(crowded, run)).toBe(latest);
          if (latest >= 0) answered++;
        },
      });
    });
    fc.assert(property, RUNS);
    expect(answered).toBeGreaterThan(0);
  },
);

test.each(Object.entries(USES))(
  'among many calls of %s, a check counts all that match',
  (_, use) => {
    let counted = 0;
    const property = fc.property(history, (events) => {
      const crowded = newStore();
      const singles: Mock<Store>[] = [];
      play(events, use, {
        call(run) {
          singles.push(newStore());
          for (const store of [crowded, singles.at(-1)!]) run(store.instance);
        },
        pattern(expression) {
          const misses = singles.map((single) => passes(single, expression, 0));
          if (misses.includes(undefined)) return;
          const count = misses.filter((isMiss) => !isMiss).length;
          // Links of other chains come before a call, and one of them may hold a getter that is refused.
          const verdict = passes(crowded, expression, count);
          if (verdict === undefined && use === USES['two links of one name']) return;
          expect(verdict).toBe(true);
          counted += count;
        },
      });
    });
    fc.assert(property, RUNS);
    expect(counted).toBeGreaterThan(0);
  },
);
