import { injectable, postConstruct } from 'inversify';
import { Mocker, MockerTestBase, Times } from 'mockwire';
import { mockerTest, vitestProvider } from 'mockwire/vitest';
import { afterAll, beforeEach, describe, expect, expectTypeOf, test } from 'vitest';
import { Greeter, MAILER, pause } from './subjects.js';

class GreeterTests extends MockerTestBase<Greeter> {
  readonly friend = 'Ada';
  built = 0;
  constructor() {
    super(Greeter, { provider: vitestProvider });
  }
  protected override setupMocks(mocker: Mocker) {
    mocker
      .getOrCreateMock(MAILER)
      .setup((x) => x.send(this.friend))
      .returns(true);
  }
  protected override onComponentCreated() {
    this.built++;
  }
}

describe('from a harness', () => {
  const it = mockerTest(GreeterTests);

  it('gives typed fixtures that belong together', ({ harness, mocker, component }) => {
    expectTypeOf(harness).toEqualTypeOf<GreeterTests>();
    expectTypeOf(component).toEqualTypeOf<Greeter>();
    expectTypeOf(mocker).toEqualTypeOf<Mocker>();
    expect(harness.mocker).toBe(mocker);
    expect(harness.component).toBe(component);
    expect(component.greet('Ada')).toBe(true);
  });

  it('does not build a component that the test did not name', ({ harness, mocker }) => {
    expect(harness.built).toBe(0);
    mocker.addType(MAILER, { useValue: { send: (to) => to === 'Bo' }, replace: true });
    expect(harness.component.greet('Bo')).toBe(true);
  });

  it.concurrent.for([6, 0, 4, 2, 5, 1, 3])(
    'keeps concurrent tests apart (%i)',
    async (ms, { component, mocker }) => {
      await pause(ms);
      component.greet(`guest ${ms}`);
      await pause(ms);
      mocker.verify(MAILER, (x) => x.send(`guest ${ms}`), Times.once);
      expect(mocker.getRequiredMock(MAILER).calls).toHaveLength(1);
    },
  );

  mockerTest(GreeterTests, { preset: 'strict' })('adds options to its own', ({ harness }) => {
    expect(harness.mocker.provider).toBe(vitestProvider);
    expect(harness.mocker.behavior.failOnUnconfigured).toBe(true);
    harness.component.greet('Ada');
  });

  it.extend<{ reply: boolean }>({
    reply: ({ component }, use) => use(component.greet('Ada')),
  })('can be extended', ({ reply }) => expect(reply).toBe(true));
});

describe('from a component class', () => {
  const it = mockerTest(Greeter);

  beforeEach<{ mocker: Mocker }>(({ mocker }) => {
    mocker.addType(MAILER, { useValue: { send: (to) => to === 'Bo' } });
  });

  it('lets a hook register values before the component is built', ({ component, harness }) => {
    expectTypeOf(component).toEqualTypeOf<Greeter>();
    expectTypeOf(harness).toEqualTypeOf<MockerTestBase<Greeter>>();
    expect(component.greet('Bo')).toBe(true);
  });
});

describe('lifecycle', () => {
  const events: string[] = [];

  @injectable()
  class Connection {
    @postConstruct()
    async open() {
      await pause(1);
      events.push('opened');
    }
    async [Symbol.asyncDispose]() {
      await pause(1);
      events.push('closed');
    }
  }

  mockerTest(Connection)('awaits async hooks, and disposes after the test', ({ component }) => {
    expectTypeOf(component).toEqualTypeOf<Connection>();
    expect(events).toEqual(['opened']);
  });

  afterAll(() => expect(events).toEqual(['opened', 'closed']));
});

test.each([undefined, 'Greeter', () => new Mocker()])('refuses %s as the class', (value) => {
  expect(() => mockerTest(value as never)).toThrow(/mockerTest\(\) needs the class under test/);
});
