import { MockerTestBase } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { expect } from 'vitest';

interface Store {
  size(): number;
}
interface Clock {
  now(): number;
}

class Mirror {
  readonly #clock: Clock;
  constructor(
    private readonly main: Store,
    private readonly copy: Store,
    private readonly later: Promise<Clock>,
    { clock }: { clock: Clock },
    readonly limit: number,
  ) {
    this.#clock = clock;
  }
  async read(): Promise<number[]> {
    return [this.main.size(), this.copy.size(), (await this.later).now(), this.#clock.now()];
  }
}

const test = mockerTest(Mirror);

test.for(['before', 'after'])('mockOf works %s the build', async (when, { mockOf, harness }) => {
  if (when === 'after') await harness.componentAsync();
  mockOf('main').setupAnyArgs('size').returns(1);
  mockOf('copy').setupAnyArgs('size').returns(2);
  mockOf('later').setupAnyArgs('now').returns(3);
  mockOf<Clock>('clock').setupAnyArgs('now').returns(4);

  expect(await harness.component.read()).toEqual([1, 2, 3, 4]);
});

test('mockOf refuses a primitive', ({ mockOf }) => {
  expect(() => mockOf('limit')).toThrow(/'limit' of Mirror is a primitive value/);
});

class MirrorTests extends MockerTestBase<Mirror> {
  readonly main = this.mockOf('main');
}

mockerTest(MirrorTests)('a field of a harness may use mockOf', async ({ component, harness }) => {
  await component.read();

  harness.main.verify((x) => x.size());
});
