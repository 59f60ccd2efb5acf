import { Mocker, MockerTestBase } from 'mockwire';
import { expect, test } from 'vitest';
import { failure } from '../container/failure.js';
import { Checkout, Orders, Payments } from '../container/shop.js';

class CheckoutTests extends MockerTestBase<Checkout> {
  readonly steps: string[] = [];
  readonly amount = 5;
  constructor() {
    super(Checkout);
  }
  protected override setupMocks(mocker: Mocker) {
    this.steps.push('setup');
    mocker
      .getOrCreateMock(Payments)
      .setup((x) => x.charge(this.amount))
      .returns(true);
  }
  protected override createComponent(mocker: Mocker) {
    this.steps.push('create');
    return super.createComponent(mocker);
  }
  protected override onComponentCreated(component: Checkout) {
    this.steps.push(`created ${component === this.component}`);
  }
}

test("the component is built once, on first use, after the subclass's fields exist", () => {
  using t = new CheckoutTests();
  expect(t.steps).toEqual([]);
  expect(t.component.place(1, 5)).toBe(true);
  t.mocker.verify(Orders, (x) => x.save(1));
  expect(t.component).toBeInstanceOf(Checkout);
  expect(t.steps).toEqual(['setup', 'create', 'created true']);
});

test("the test's own setup beats setupMocks", () => {
  using t = new CheckoutTests();
  t.mocker
    .getOrCreateMock(Payments)
    .setup((x) => x.charge(5))
    .returns(false);
  expect(t.component.place(1, 5)).toBe(false);
});

test('recreateComponent builds a new one on the same mocks', () => {
  using t = new CheckoutTests();
  const first = t.component;
  const second = t.recreateComponent();
  expect(second).not.toBe(first);
  expect(t.component).toBe(second);
  expect(second.orders).toBe(first.orders);
  expect(t.steps).toEqual(['setup', 'create', 'created true', 'create', 'created true']);
});

test('options reach the mocker, and dispose runs its checks', () => {
  class Strict extends MockerTestBase<Orders> {
    constructor() {
      super(Orders, { preset: 'strict' });
    }
  }
  const t = new Strict();
  expect(() => t.component.save(1)).toThrow('insert 1');
  expect(failure(() => t.dispose())).toContain('insert 1');
});

test('await using disposes the component', async () => {
  class Connection {
    open = true;
    async [Symbol.asyncDispose]() {
      this.open = await Promise.resolve(false);
    }
  }
  class Tests extends MockerTestBase<Connection> {}
  let connection;
  {
    await using t = new Tests(Connection);
    connection = t.component;
  }
  expect(connection.open).toBe(false);
});

test('a harness that was never used runs no hook at dispose', () => {
  const t = new CheckoutTests();
  t.dispose();
  expect(t.steps).toEqual([]);
});

test('setupMocks can use this.mocker', () => {
  class Tests extends MockerTestBase<Checkout> {
    protected override setupMocks() {
      this.mocker
        .getOrCreateMock(Payments)
        .setup((x) => x.charge(1))
        .returns(true);
    }
  }
  expect(new Tests(Checkout).component.place(1, 1)).toBe(true);
});

test('a failed setupMocks never yields a half-prepared component', () => {
  class Tests extends MockerTestBase<Checkout> {
    protected override setupMocks() {
      throw new Error('bad setup');
    }
  }
  const t = new Tests(Checkout);
  expect(() => t.component).toThrow('bad setup');
  expect(() => t.component).toThrow('bad setup');
  expect(() => t.mocker).toThrow('bad setup');
});

test('an async setupMocks is refused, since nothing would await it', () => {
  class Tests extends MockerTestBase<Checkout> {
    // oxlint-disable-next-line typescript/no-misused-promises -- the mistake under test
    protected override async setupMocks() {}
  }
  expect(failure(() => new Tests(Checkout).component)).toMatchInlineSnapshot(
    `"[INVALID_HARNESS] setupMocks() is async, but nothing can wait for it. Make it synchronous; for an async value, register a useFactory."`,
  );
});

test('no class and no plugin shows the configuration to add', () => {
  class Tests extends MockerTestBase<Checkout> {}
  expect(failure(() => new Tests(undefined as never).component)).toMatchInlineSnapshot(`
    "[PLUGIN_REQUIRED] The super() call of Tests got no token. If you passed one, it is undefined: look for a circular import.
    To use a type argument alone, add the type plugin:
      // vitest.config.ts
      import mockwire from 'mockwire/vite';
      export default defineConfig({ plugins: [mockwire()] });"
  `);
});

test('a field can use this.mocker without running setupMocks early', () => {
  class Tests extends MockerTestBase<Checkout> {
    readonly payments = this.mocker.getOrCreateMock(Payments);
    readonly amount = 5;
    protected override setupMocks() {
      this.payments.setup((x) => x.charge(this.amount)).returns(true);
    }
  }
  expect(new Tests(Checkout).component.place(1, 5)).toBe(true);
});

test('a hook cannot read the component before it exists', () => {
  class Tests extends MockerTestBase<Checkout> {
    protected override setupMocks() {
      this.component.place(1, 5);
    }
  }
  expect(failure(() => new Tests(Checkout).component)).toMatchInlineSnapshot(
    `"[INVALID_HARNESS] A hook read this.component before the component could exist. Use onComponentCreated(component)."`,
  );
});

test('componentAsync awaits factories and builds once', async () => {
  class Tests extends MockerTestBase<Checkout> {
    protected override setupMocks(mocker: Mocker) {
      mocker.addType(Payments, { useFactory: () => Promise.resolve({ charge: () => true }) });
    }
  }
  using t = new Tests(Checkout);
  const [a, b] = await Promise.all([t.componentAsync(), t.componentAsync()]);
  expect(a.place(1, 5)).toBe(true);
  expect(b).toBe(a);
  expect(t.component).toBe(a);
  expect(await t.mocker.getObjectAsync(Payments)).toBe(a.payments);
});
