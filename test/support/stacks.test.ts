// Runners, tracers and minifiers all change what a stack says. No result may depend on that.
import { Mocker, MockerTestBase, MockwireError, scenario, token } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { annotate } from '../../src/runners/annotate.js';
import { ownFile } from '../../src/support/frames.js';

function refuse(): never {
  throw new Error('no stacks here');
}

const SETTINGS = {
  'the usual stacks': {},
  'a prepareStackTrace that gives a string': { prepareStackTrace: () => 'at new Tests (a.js:1:1)' },
  'a prepareStackTrace that gives an object': { prepareStackTrace: () => ({ frames: [] }) },
  'a prepareStackTrace that throws': { prepareStackTrace: refuse },
  'a stackTraceLimit of 0': { stackTraceLimit: 0 },
};

class Till {
  total(_of?: unknown): number {
    return 0;
  }
}

describe.for(Object.entries(SETTINGS))('under %s', ([, settings]) => {
  /** Gives what `run` returns or throws. Vitest itself needs the usual stacks back. */
  async function outcomeOf(run: () => unknown): Promise<unknown> {
    const { prepareStackTrace, stackTraceLimit } = Error;
    Object.assign(Error, settings);
    let outcome: unknown;
    try {
      outcome = await run();
    } catch (error) {
      outcome = error instanceof MockwireError ? error.code : error;
    }
    const left = {
      prepareStackTrace: Error.prepareStackTrace,
      stackTraceLimit: Error.stackTraceLimit,
    };
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
    expect(left).toEqual({ prepareStackTrace, stackTraceLimit, ...settings });
    return outcome;
  }

  const deep = <T>(depth: number, run: () => T): T => (depth === 0 ? run() : deep(depth - 1, run));

  const harnessNamed = (name: string) =>
    Object.defineProperty(
      class extends MockerTestBase<Till> {
        readonly till = deep(50, () => this.mocker.getOrCreateMock(Till));
        readonly amount = 5;
        constructor() {
          super(Till);
        }
        protected override setupMocks() {
          this.till.setup((x) => x.total()).returns(this.amount);
        }
      },
      'name',
      { value: name },
    );

  test.for(['Tests', 't', ''])(
    'setupMocks waits for the fields of a class named "%s"',
    async (name) => {
      const Tests = harnessNamed(name);
      expect(await outcomeOf(() => new Tests().mocker.getObject(Till).total())).toBe(5);
      expect(await outcomeOf(() => Tests.create().mocker.getObject(Till).total())).toBe(5);
    },
  );

  test('setupMocks does not wait for another class of the same name', async () => {
    const Tests = harnessNamed('t');
    class t {
      readonly total = new Tests().mocker.getObject(Till).total();
    }
    expect(await outcomeOf(() => new t().total)).toBe(5);
  });

  test('a failed verification keeps its code, also with an error as an argument', async () => {
    const verify = () => {
      const till = new Mocker().getOrCreateMock(Till);
      till.instance.total(new Error('one'));
      till.verify((x) => x.total(new Error('other')));
    };
    expect(await outcomeOf(verify)).toBe('VERIFICATION_FAILED');
  });

  test('errors that point at an earlier line keep their codes', async () => {
    const unused = () => {
      using mocker = new Mocker({ preset: 'strict' });
      mocker
        .getOrCreateMock(token<Till>('Till'))
        .setup((x) => x.total())
        .returns(1);
    };
    const neverRun = () => {
      using mocker = new Mocker();
      scenario(mocker, Till).when((till) => till.total());
    };
    expect(await outcomeOf(unused)).toBe('UNUSED_SETUPS');
    expect(await outcomeOf(neverRun)).toBe('SCENARIO_NOT_RUN');
  });

  test("a test's error is kept when the snapshot is added to it", async () => {
    const error = await outcomeOf(() => annotate(new RangeError('too far'), ' and a snapshot'));
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toHaveProperty('message', 'too far and a snapshot');
  });

  test('the library finds its own file', async () => {
    expect(await outcomeOf(ownFile)).toMatch(/support[\\/]frames\.ts$/);
  });
});
