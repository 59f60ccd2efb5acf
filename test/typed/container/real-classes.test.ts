import { Mocker } from 'mockwire';
import { expect, test } from 'vitest';
import { failure } from '../../container/failure.js';
import {
  Billed,
  Loop,
  Prices,
  Remote,
  Shelf,
  Store,
  Tax,
  Till,
  Timed,
  type Rates,
} from './real/shop.js';

const sources = (mocker: Mocker, owner: string) =>
  mocker
    .snapshot()
    .toJSON()
    .dependencies.filter((each) => each.owner === owner)
    .map(({ source }) => source);

test("the project's classes are real at any depth, and shared", () => {
  const mocker = new Mocker().useRealClasses();
  mocker
    .getOrCreateMock<Rates>()
    .setup((x) => x.percent())
    .returns(20);
  const till = mocker.createInstance(Till);
  expect(till.prices.gross(100)).toBe(120);
  expect(till.prices.tax).toBe(till.tax);
});

test("abstract classes, tokens and what is or extends a package's class stay mocks", () => {
  const mocker = new Mocker().useRealClasses();
  mocker.createInstance(Till);
  expect(sources(mocker, 'Till')).toEqual([
    'real class',
    'real class',
    'mock',
    'mock',
    'mock',
    'real class',
    'mock',
  ]);
});

test('except keeps a mock', () => {
  const mocker = new Mocker().useRealClasses({ except: [Prices] });
  expect(mocker.createInstance(Till).prices).toBe(mocker.getRequiredMock(Prices).instance);
});

test('a mock that the test asked for wins, but cannot be had after the build', () => {
  const early = new Mocker().useRealClasses();
  const { instance } = early.getOrCreateMock(Prices);
  expect(early.createInstance(Till).prices).toBe(instance);

  const late = new Mocker().useRealClasses();
  late.createInstance(Till);
  expect(failure(() => late.getOrCreateMock(Prices))).toContain('[NOT_A_MOCK]');
  expect(failure(() => late.useRealClasses({ except: [Prices] }))).toContain('[ALREADY_RECEIVED]');
});

test('a call after the build is refused', () => {
  const mocker = new Mocker();
  mocker.createInstance(Till);
  expect(failure(() => mocker.useRealClasses())).toContain(
    '[ALREADY_RECEIVED] useRealClasses() comes too late',
  );
});

test('a class that is known only as a type is refused', () => {
  expect(failure(() => new Mocker().useRealClasses().createInstance(Remote))).toContain(
    '[CLASS_NOT_LOADED] useRealClasses() cannot build Far for parameter 0 (far) of Remote',
  );
});

test('a circle names its remedy, which works', () => {
  const mocker = new Mocker().useRealClasses();
  expect(failure(() => mocker.createInstance(Loop))).toMatch(
    /CIRCULAR_DEPENDENCY.*Loop -> Loop\n.*except: \[Loop]/,
  );
  mocker.useRealClasses({ except: [Loop] });
  expect(mocker.createInstance(Loop).next).toBe(mocker.getRequiredMock(Loop).instance);
});

test('a class that only a decorator names is refused, since the plugin has not described it', () => {
  expect(failure(() => new Mocker().useRealClasses().createInstance(Billed))).toContain(
    '[UNKNOWN_TYPE] useRealClasses() cannot build Fee',
  );
});

test('each form of a generic class is built with its own dependencies', () => {
  const { names, counts } = new Mocker().useRealClasses().createInstance(Store);
  expect([names.source.next(), counts.source.next()]).toEqual(['', 0]);
});

test('except covers every form of a generic class, and a class that a decorator names', () => {
  const mocker = new Mocker().useRealClasses({ except: [Shelf, Tax] });
  mocker.createInstance(Store);
  expect(sources(mocker, 'Store')).toEqual(['mock', 'mock', 'mock']);
});

test('an abstract class that a decorator names stays a mock', () => {
  const mocker = new Mocker().useRealClasses();
  mocker.createInstance(Timed);
  expect(sources(mocker, 'Timed')).toEqual(['mock']);
});
