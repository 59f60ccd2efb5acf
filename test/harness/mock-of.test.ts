import { inject, injectable, multiInject, named, optional } from 'inversify';
import { MockerTestBase, token } from 'mockwire';
import { mockerTest, type MockerFixtures } from 'mockwire/vitest';
import { beforeAll, describe, expect, test } from 'vitest';
import { TestRun } from '../../src/runners/test-run.js';

class Stock {
  count(_sku: string): number {
    return -1;
  }
}
interface Mailer {
  send(to: string): boolean;
}
const MAILER = token<Mailer>('Mailer');

@injectable()
class Base {
  @inject('audit') protected readonly audit!: Mailer;
  constructor(protected readonly stock: Stock) {}
}

@injectable()
class Shop extends Base {
  private readonly outbox: Mailer;
  constructor(
    @inject(MAILER) @named('main') mailer: Mailer,
    inventory: Stock,
    @inject(MAILER) @named('spare') private readonly spare: Mailer,
    @multiInject('plugin') readonly plugins: Mailer[],
    @inject('extra') @optional() readonly extra?: Mailer,
  ) {
    super(inventory);
    this.outbox = mailer;
  }
  all() {
    return { stock: this.stock, outbox: this.outbox, spare: this.spare, audit: this.audit };
  }
}

class ShopTests extends MockerTestBase<Shop> {
  built = 0;
  constructor() {
    super(Shop, { behavior: { mockOptional: false } });
  }
  protected override setupMocks() {
    this.mockOf('stock')
      .setup((x) => x.count('tea'))
      .returns(3);
  }
  protected override onComponentCreated() {
    this.built++;
  }
}

describe('mockOf', () => {
  const it = mockerTest(ShopTests);
  const names = ['stock', 'outbox', 'spare', 'audit'] as const;

  it('gives the mocks that the component will get, without building it', ({ mockOf, harness }) => {
    const mocks = names.map((name) => mockOf<object>(name).instance);
    expect(harness.built).toBe(0);
    expect(new Set(mocks).size).toBe(4);
    for (const [index, name] of names.entries())
      expect(harness.component.all()[name]).toBe(mocks[index]);
  });

  it('gives the mocks that the component has got', ({ mockOf, component, mocker }) => {
    for (const name of names) expect(mockOf<object>(name).instance).toBe(component.all()[name]);
    expect(mockOf('stock')).toBe(mocker.getOrCreateMock(Stock));
    expect(mockOf<Mailer>('mailer')).toBe(mockOf('outbox'));
    expect(component.all().stock.count('tea')).toBe(3);
  });

  it('lists the names after a wrong one', ({ mockOf }) => {
    expect(() => mockOf<Stock>('stok')).toThrow(/names are: audit, outbox, stock, spare/);
    expect(() => mockOf<Stock>(Stock as never)).toThrow(/use mocker.getOrCreateMock/);
  });

  it('refuses what is not a mock', ({ mockOf, mocker, harness }) => {
    mocker.addType('audit', { useValue: { send: () => true } });
    expect(harness.component.extra).toBeUndefined();
    expect(() => mockOf('audit')).toThrow(/registered as a real value/);
    expect(() => mockOf('plugins')).toThrow(/is a list/);
    expect(() => mockOf('extra')).toThrow(/was left out/);
  });

  test('reads names where there is no metadata, and says when it cannot', () => {
    class Plain {
      constructor(readonly stock: Stock) {}
    }
    class Hidden {
      readonly stock: Stock;
      constructor({ stock }: { stock: Stock }) {
        this.stock = stock;
      }
    }
    class Tests<T> extends MockerTestBase<T> {}
    const plain = new Tests(Plain);
    expect(plain.mockOf('stock').instance).toBe(plain.component.stock);
    expect(() => new Tests(Hidden).mockOf('stock')).toThrow(/does not show the name.*type plugin/s);
  });
});

describe('beforeTest', () => {
  let runs = 0;
  class Started extends ShopTests {
    seen: Shop[] = [];
    protected override async beforeTest(component: Shop) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      this.seen.push(component);
      runs++;
    }
  }

  mockerTest(Started)('is awaited once, with the component', ({ harness }) => {
    expect(harness.seen).toHaveLength(1);
    expect(harness.seen[0]).toBe(harness.component);
  });

  describe('in a test that names no fixture', () => {
    beforeAll(() => void (runs = 0));
    mockerTest(Started)('runs too', () => expect(runs).toBe(1));
  });

  test('is awaited under a runner that has no fixtures of its own', async () => {
    const run = new TestRun(Started, undefined);
    const seen: unknown[] = [];
    const body = ({ harness, mockOf }: MockerFixtures<Shop, Started>) =>
      seen.push(harness.seen[0]?.all().stock, mockOf('stock').instance);

    await run.call(body, undefined, [], []);
    await run.finish(false);

    expect(seen).toHaveLength(2);
    expect(seen[0]).toBe(seen[1]);
  });

  class Brief extends ShopTests {
    hasRun = false;
    protected override async beforeTest() {
      this.hasRun = true;
    }
  }
  mockerTest(Brief)('need not name the component', ({ harness }) => {
    expect(harness.hasRun).toBe(true);
  });

  class Broken extends ShopTests {
    protected override async beforeTest(_component: Shop) {
      throw new Error('no start');
    }
  }
  mockerTest(Broken).fails('fails the test if it rejects', () => {});
});

describe('a harness with its own members of these names', () => {
  class Own extends MockerTestBase<Shop> {
    calls = 0;
    constructor() {
      super(Shop);
    }
    override beforeTest() {
      this.calls++;
    }
  }
  Object.assign(Own.prototype, { mockOf: () => 'own' });

  mockerTest(Own)('keeps them to itself', ({ harness, mockOf, component }) => {
    expect(harness.calls).toBe(0);
    expect(harness.mockOf('stock')).toBe('own');
    expect(mockOf('stock').instance).toBe(component.all().stock);
  });
});
