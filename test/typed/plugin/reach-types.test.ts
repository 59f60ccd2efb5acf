// No class is imported as a value here, so the plugin has to find each one.
import type { Container } from 'inversify';
import { Mocker, MockerTestBase } from 'mockwire';
import { expect, test } from 'vitest';
import type * as barrel from './reach/barrel.js';
import { Starred, ThroughTypeBarrel, type Renamed } from './reach/barrel.js';
import type Main from './reach/classes.js';
import type { AliasOfNamed, Billing, Expression, Outer, Unreachable } from './reach/classes.js';
import { isRefund, type Refund } from './reach/checks.js';
import type { Explosive } from './reach/never-loaded.js';
import type { Mailer } from './reach/shop.js';

type Build = (mocker: Mocker) => { mailer: unknown };

test.each<[string, string, Build]>([
  ['a default import', 'Main', (m) => m.createInstance<Main>()],
  ['a renaming barrel', 'Named', (m) => m.createInstance<Renamed>()],
  ['a namespace import', 'Main', (m) => m.createInstance<barrel.Main>()],
  ['export type', 'ThroughTypeBarrel', (m) => m.createInstance<ThroughTypeBarrel>()],
  ['export type *', 'Starred', (m) => m.createInstance<Starred>()],
  ['a renamed export', 'Inner', (m) => m.createInstance<Outer>()],
  ['a type alias', 'Named', (m) => m.createInstance<AliasOfNamed>()],
  ['nested namespaces', 'Reporter', (m) => m.createInstance<Billing.Tax.Reporter>()],
  ['a class expression', 'Expression', (m) => m.createInstance<InstanceType<typeof Expression>>()],
  ['an import type', 'Greeter', (m) => m.createInstance<import('./reach/shop.js').Greeter>()],
])('builds a class through %s', (_, name, build) => {
  const mocker = new Mocker();
  const built = build(mocker);
  expect(built.constructor.name).toBe(name);
  expect(built.mailer).toBe(mocker.getObject<Mailer>());
});

test('builds a class from node_modules', () => {
  const container = new Mocker().createInstance<Container>();
  container.bind('answer').toConstantValue(42);
  expect(container.get('answer')).toBe(42);
});

test('builds the component of a harness', () => {
  class Tests extends MockerTestBase<Renamed> {}
  expect(new Tests().component.constructor.name).toBe('Named');
});

test('tells local classes of one name apart, also behind an alias', () => {
  class Local {
    readonly depth = 'outer';
  }
  type Alias = Local;
  expect(new Mocker().createInstance<Alias>()).toBeInstanceOf(Local);
  {
    // oxlint-disable-next-line no-shadow
    class Local {
      readonly depth = 'inner';
    }
    expect(new Mocker().createInstance<Local>().depth).toBe('inner');
    expect(() => new Mocker().createInstance<Alias>()).toThrow(/Local/);
  }
});

test('names a class that it cannot reach', () => {
  expect(() => new Mocker().createInstance<Unreachable>()).toThrow(/Unexported/);
});

test('loads no module for a type that is only mocked or registered', () => {
  expect(new Mocker().getObject<Explosive>().arm()).toBe(0);
  const mocker = new Mocker().addType<Explosive>({ useValue: { arm: () => 2 } });
  expect(mocker.getObject<Explosive>().arm()).toBe(2);
});

test("a mock of a class passes the source's instanceof", () => {
  const mocker = new Mocker();
  expect(isRefund(mocker.getObject<Refund>())).toBe(true);
  expect(isRefund(mocker.getObject<Explosive>())).toBe(false);
});
