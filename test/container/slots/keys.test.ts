import { inject, injectable, named, tagged } from 'inversify';
import { Mocker, Times } from 'mockwire';
import { describe, expect, test } from 'vitest';
import { failure } from '../failure.js';
import { Database, MAILER, type Mailer } from '../shop.js';

@injectable()
class Store {
  constructor(
    @inject(Database) @named('primary') readonly primary: Database,
    @inject(Database) @named('replica') readonly replica: Database,
  ) {}
}
@injectable()
class Reader {
  constructor(@inject(Database) @tagged('role', 'replica') readonly replica: Database) {}
}
@injectable()
class Mixed {
  constructor(
    @inject(Database) @named('replica') readonly replica: Database,
    @inject(Database) readonly main: Database,
  ) {}
}
@injectable()
class Copier {
  constructor(
    readonly from: Database,
    readonly to: Database,
  ) {}
}

/** Asks for a mock before or after construction: the outcome must not depend on which. */
describe.each(['before', 'after'])('asked for %s construction', (order) => {
  function build<T>(Class: new (...args: never[]) => T, key?: string | number) {
    const mocker = new Mocker();
    const ask = () => mocker.getOrCreateMock(Database, key === undefined ? undefined : { key });
    const early = order === 'before' ? ask() : undefined;
    const component = mocker.createInstance(Class);
    return { mocker, component, mock: early ?? ask() };
  }

  test('@named gives each name its own mock', () => {
    const { component, mock } = build(Store, 'replica');
    expect(component.replica).toBe(mock.instance);
    expect(component.primary).not.toBe(mock.instance);
  });

  test('the value of a lone @tagged is the key', () => {
    const { component, mock } = build(Reader, 'replica');
    expect(component.replica).toBe(mock.instance);
  });

  test('no key means the only one', () => {
    const { mocker, component, mock } = build(Reader);
    expect(component.replica).toBe(mock.instance);
    expect(mocker.getOrCreateMock(Database, { key: 'replica' })).toBe(mock);
  });

  test('no key means the unkeyed one when the class takes both', () => {
    const { component, mock } = build(Mixed);
    expect(component.main).toBe(mock.instance);
    expect(component.replica).not.toBe(mock.instance);
  });

  test('one type taken twice is keyed by index', () => {
    const { component, mock } = build(Copier, 1);
    expect(component.to).toBe(mock.instance);
    expect(component.from).not.toBe(mock.instance);
  });

  test('no key among several throws and lists them', () => {
    expect(failure(() => build(Store))).toMatch(/primary[^]*replica/);
    expect(failure(() => build(Copier))).toMatch(/0[^]*1/);
  });
});

test('the ambiguity is explained in both orders', () => {
  const after = new Mocker();
  after.createInstance(Store);
  expect(failure(() => after.getOrCreateMock(Database))).toMatchInlineSnapshot(`
    "[AMBIGUOUS_TOKEN] The test asked for Database without a key, but there are several:
      'primary'
      'replica'
    Say which, as in getOrCreateMock(Database, { key: 'primary' })."
  `);
  const before = new Mocker();
  before.getOrCreateMock(Database);
  expect(failure(() => before.createInstance(Store))).toMatchInlineSnapshot(`
    "[AMBIGUOUS_TOKEN] The test asked for Database without a key, but there are several:
      'primary'
      'replica'
    Say which, as in getOrCreateMock(Database, { key: 'primary' })."
  `);
});

test('every member refuses to guess among keys', () => {
  const mocker = new Mocker();
  mocker.createInstance(Store);
  const expected = failure(() => mocker.getOrCreateMock(Database));
  expect(failure(() => mocker.getRequiredMock(Database))).toBe(expected);
  expect(failure(() => mocker.tryGetMock(Database))).toBe(expected);
  expect(failure(() => mocker.getObject(Database))).toBe(expected);
  expect(failure(() => mocker.verify(Database, (x) => x.query('a'), Times.never))).toBe(expected);
});

test('an unkeyed mock is not shared by two keys of two classes', () => {
  @injectable()
  class Writer {
    constructor(@inject(Database) @named('primary') readonly primary: Database) {}
  }
  const mocker = new Mocker();
  mocker.getOrCreateMock(Database);
  mocker.createInstance(Reader);
  expect(failure(() => mocker.createInstance(Writer))).toMatchInlineSnapshot(`
    "[AMBIGUOUS_TOKEN] The test asked for Database without a key, but there are several:
      'replica'
      'primary'
    Say which, as in getOrCreateMock(Database, { key: 'replica' })."
  `);
});

test('a mistyped key cannot pass a verification', () => {
  const mocker = new Mocker();
  mocker.createInstance(Store);
  expect(failure(() => mocker.getRequiredMock(Database, { key: 'replika' })))
    .toMatchInlineSnapshot(`
    "[MOCK_NOT_TRACKED] No mock of Database['replika'] is tracked.
    The nearest is Database['replica']. Tracked:
      Database['primary']
      Database['replica']"
  `);
  const stray = mocker.getOrCreateMock(Database, { key: 'replika' });
  expect(failure(() => mocker.verify(stray, (x) => x.query('a'), Times.never)))
    .toMatchInlineSnapshot(`
    "[MOCK_NOT_INJECTED] The mock of Database['replika'] was never injected and its instance was never read, so nothing could have called it.
    Build the component first, and check that it takes this token and key."
  `);
});

test('one explicit token used twice is one mock', () => {
  @injectable()
  class Twice {
    constructor(
      @inject(MAILER) readonly a: Mailer,
      @inject(MAILER) readonly b: Mailer,
      @inject(Database) readonly c: Database,
      @inject(Database) readonly d: Database,
    ) {}
  }
  const twice = new Mocker().createInstance(Twice);
  expect(twice.a).toBe(twice.b);
  expect(twice.c).toBe(twice.d);
});

test('an unkeyed registration serves every key that has none of its own', () => {
  const [general, special] = [new Database(), new Database()];
  const mocker = new Mocker()
    .addType(Database, { useValue: general })
    .addType(Database, { useValue: special, key: 'replica' });
  const store = mocker.createInstance(Store);
  expect(store.primary).toBe(general);
  expect(store.replica).toBe(special);
  expect(mocker.createInstance(Copier).to).toBe(general);
});

test('a keyed registration leaves the other keys mocked', () => {
  const real = new Database();
  const mocker = new Mocker().addType(Database, { useValue: real, key: 'replica' });
  const store = mocker.createInstance(Store);
  expect(store.replica).toBe(real);
  expect(store.primary).toBe(mocker.getRequiredMock(Database, { key: 'primary' }).instance);
  expect(failure(() => mocker.getObject(Database))).toMatch(
    /primary[^]*replica|replica[^]*primary/,
  );
});

test('no key finds the only keyed registration', () => {
  const real = new Database();
  const mocker = new Mocker().addType(Database, { useValue: real, key: 'replica' });
  mocker.createInstance(Reader);
  expect(mocker.getObject(Database)).toBe(real);
});

test('what getObject gave as the only one cannot become one of two', () => {
  const mocker = new Mocker();
  mocker.createInstance(Reader);
  mocker.getObject(Database);
  expect(failure(() => mocker.createInstance(Store))).toContain('AMBIGUOUS_TOKEN');
});

test('with a keyed and an unkeyed one, the unkeyed mock is asked for first', () => {
  const mocker = new Mocker();
  const main = mocker.getOrCreateMock(Database);
  const replica = mocker.getOrCreateMock(Database, { key: 'replica' });
  const mixed = mocker.createInstance(Mixed);
  expect(mixed.main).toBe(main.instance);
  expect(mixed.replica).toBe(replica.instance);

  const reversed = new Mocker();
  reversed.getOrCreateMock(Database, { key: 'replica' });
  reversed.getOrCreateMock(Database);
  expect(failure(() => reversed.createInstance(Mixed))).toMatchInlineSnapshot(`
    "[AMBIGUOUS_TOKEN] The test asked for Database without a key, but there are several:
      'replica'
      (no key)
    Say which, as in getOrCreateMock(Database, { key: 'replica' }).
    For the one without a key, ask for it before the keyed ones, or use parameter()."
  `);
});

test('two mocks made for one dependency are not chosen between', () => {
  const mocker = new Mocker();
  mocker.getOrCreateMock(Database);
  mocker.getOrCreateMock(Database, { key: 'replica' });
  expect(failure(() => mocker.createInstance(Reader))).toMatchInlineSnapshot(`
    "[AMBIGUOUS_TOKEN] The test holds two mocks for Database['replica']: it asked once without the key, and once with it.
    Use getOrCreateMock(Database, { key: 'replica' }) both times."
  `);
});

test('many keys each keep their mock', () => {
  const mocker = new Mocker();
  const ask = () =>
    Array.from({ length: 20 }, (_, key) => mocker.getOrCreateMock(Database, { key }));
  expect(new Set([...ask(), ...ask()]).size).toBe(20);
});
