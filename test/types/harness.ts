import { MockerTestBase, scenario, type Mock, type Mocker, type Class } from 'mockwire';
import { mockerTest } from 'mockwire/vitest';
import { exactly } from './expect-type.js';
import { Checkout, Payments } from './fixtures.js';

class CheckoutTests extends MockerTestBase<Checkout> {
  readonly total = 100 as number;
  constructor() {
    super(Checkout, { preset: 'strict' });
  }
  protected override onComponentCreated(component: Checkout): void {
    exactly<Payments>()(component.payments);
  }
}

export class WrongComponent extends MockerTestBase<Checkout> {
  constructor() {
    // @ts-expect-error another class
    super(Payments);
  }
}

using tests = new CheckoutTests();
exactly<Checkout>()(tests.component);
exactly<Mocker>()(tests.mocker);

tests.scenario().when((component) => exactly<Checkout>()(component));
scenario(tests.mocker, Checkout).given((component, mocker) => {
  exactly<Checkout>()(component);
  exactly<Mocker>()(mocker);
});
// @ts-expect-error a scenario is run, not awaited
tests.scenario().then(() => {});

mockerTest(CheckoutTests)('a harness', ({ component, harness, mocker }) => {
  exactly<Checkout>()(component);
  exactly<number>()(harness.total);
  exactly<Mocker>()(mocker);
});
mockerTest(Checkout)('a component', ({ component }) => exactly<Checkout>()(component));

class Till {
  constructor(
    private readonly payments: Payments,
    protected readonly spare?: Payments,
  ) {}
  both(): unknown[] {
    return [this.payments, this.spare];
  }
}

mockerTest(Till)('mockOf', ({ mockOf, harness }) => {
  exactly<Mock<Payments>>()(mockOf('payments'));
  exactly<Mock<Payments>>()(mockOf('spare'));
  exactly<Mock<Payments>>()(harness.mockOf('payments'));
  exactly<Mock<Payments>>()(mockOf<Payments>('unstored'));
  // @ts-expect-error no such field
  mockOf('payment');
  // @ts-expect-error no such field
  harness.mockOf('payment');
});

export class TillTests extends MockerTestBase<Till> {
  protected override setupMocks(): void {
    exactly<Mock<Payments>>()(this.mockOf('payments'));
    // @ts-expect-error no such field
    this.mockOf('payment');
  }
  protected override async beforeTest(component: Till): Promise<void> {
    await Promise.all(component.both());
  }
}

export class OwnMembers extends MockerTestBase<Till> {
  override mockOf<D>(token: Class<D>): Mock<D> {
    return this.mocker.getOrCreateMock(token);
  }
  override beforeTest(name: string, count: number): string {
    return name.repeat(count);
  }
}
