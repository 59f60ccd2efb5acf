import { MockerTestBase, scenario, type Mocker } from 'mockwire';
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
