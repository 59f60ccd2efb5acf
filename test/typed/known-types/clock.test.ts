import { Mocker } from 'mockwire';
import { addClock } from 'mockwire/clock';
import { expect, test } from 'vitest';

interface Clock {
  now(): Date;
}
interface Ticker {
  now(): number;
  setTimeout(run: () => void, ms: number): number;
  clearTimeout(id: number): void;
}

test('each clock gives what its type declares', async () => {
  class Billing {
    constructor(
      readonly today: () => Date,
      readonly now: () => number,
      readonly clock: Clock,
      readonly ticker: Ticker,
    ) {}
  }
  using mocker = new Mocker();
  const clock = addClock(mocker, { now: 1000 });
  const { today, now, clock: dates, ticker } = mocker.createInstance(Billing);
  await clock.advance(1);

  expect([today(), dates.now()]).toStrictEqual([new Date(1001), new Date(1001)]);
  expect([now(), ticker.now()]).toEqual([1001, 1001]);
  const id = ticker.setTimeout(() => {}, 5);
  expect([typeof id, clock.pendingTimers]).toEqual(['number', 1]);
  ticker.clearTimeout(id);
  expect(clock.pendingTimers).toBe(0);
});

test('leaves alone what is no clock', () => {
  class Game {
    constructor(
      readonly random: () => number,
      readonly getTimeMs: () => number,
      readonly timeout: () => number,
      readonly nowInSeconds: () => number,
      readonly parse: (text: string) => Date,
      readonly database: { now(): number; query(): void },
    ) {}
  }
  using mocker = new Mocker();
  addClock(mocker, { now: 1000 });
  const game = mocker.createInstance(Game);

  expect(game.getTimeMs()).toBe(1000);
  expect([game.random(), game.timeout(), game.nowInSeconds()]).toEqual([0, 0, 0]);
  expect(game.parse('x')).not.toEqual(new Date(1000));
  expect(game.database.now()).toBe(0);
});

test('replaces a default of Date.now', () => {
  class Cache {
    constructor(readonly now = Date.now) {}
  }
  using mocker = new Mocker();
  addClock(mocker, { now: 1000 });
  expect(mocker.createInstance(Cache).now()).toBe(1000);
});

test('a type argument serves a sleep function', async () => {
  type Sleep = (ms: number) => Promise<void>;
  using mocker = new Mocker();
  const clock = addClock<Sleep>(mocker);
  const sleeping = mocker.getObject<Sleep>()(10);
  expect(clock.pendingTimers).toBe(1);
  await clock.advance(10);
  await sleeping;
});

test('refuses a type that it cannot fit', () => {
  const mocker = new Mocker();
  addClock<{ now(): string }>(mocker);
  addClock<Clock>(mocker, { returns: 'number' });
  expect(() => mocker.getObject<{ now(): string }>()).toThrow(/cannot stand in/);
  expect(() => mocker.getObject<Clock>()).toThrow(/Clock gives a date/);
});
