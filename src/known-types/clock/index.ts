/* oxlint-disable typescript/no-unnecessary-type-parameters -- the type plugin reads them */
import type { Mocker, MockwireError, Token } from '../../index.js';
import { invalidArgument } from '../../support/errors.js';
import { shared } from '../../support/shared.js';
import { readTarget, serve } from '../serve.js';
import { isClock } from './shape.js';
import { standIn } from './stand-in.js';
import { readTime, Timeline } from './timeline.js';

/** What `addClock()` takes. */
export interface ClockOptions {
  /** The start: a date, milliseconds since 1970 or ISO text. By default 2025-01-01T00:00:00Z. */
  now?: Date | number | string;
  /** What a dependency with no declared type gives. By default a number if `now` is one, else a date. */
  returns?: 'date' | 'number';
}

/** Controls the time of one mocker. */
export interface ClockHandle {
  /** The clock's time. It stands still until the test moves it. */
  now(): Date;
  /** Moves on, running each timer that falls due, and the promises that follow from it. */
  advance(ms: number): Promise<void>;
  /** Sets the time, as a change of the system clock would: timers keep their remaining delay. */
  setTime(time: Date | number | string): void;
  /** How many timeouts, intervals and sleeps are waiting. */
  readonly pendingTimers: number;
}

interface State {
  readonly timeline: Timeline;
  readonly errors: MockwireError[];
  start: number | undefined;
}

const DEFAULT_START = Date.UTC(2025, 0, 1);
const states = shared('clocks', () => new WeakMap<Mocker, State>());

/** Gives the token the mocker's clock or, without a token, every dependency that is declared as one. */
export function addClock(
  mocker: Mocker,
  token: Token | undefined,
  options?: ClockOptions,
): ClockHandle;
/**
 * The same with no token. A type argument stands for one, which needs the type plugin.
 * @mockwire type 1
 */
// oxlint-disable-next-line no-unused-vars -- the type plugin reads it
export function addClock<T>(mocker: Mocker, options?: ClockOptions): ClockHandle;
export function addClock(mocker: Mocker, ...rest: unknown[]): ClockHandle {
  const target = readTarget<ClockOptions>('addClock()', mocker, rest, ['now', 'returns']);
  const { now, returns } = target.options;
  if (returns !== undefined && returns !== 'date' && returns !== 'number') {
    throw invalidArgument("The option returns of addClock() must be 'date' or 'number'.");
  }
  const start = now === undefined ? undefined : readTime(now, 'The option now of addClock()');
  const { timeline, errors } = stateOf(mocker, start);
  const { clock } = timeline;
  serve(target, isClock, (request) =>
    standIn(clock, request, {
      returns,
      fallback: typeof now === 'number' ? 'number' : 'date',
      report: (error) => errors.push(error),
    }),
  );
  return {
    now: () => new Date(clock.now),
    advance: (ms) => timeline.advance(ms),
    setTime: (time) => timeline.setTime(time),
    get pendingTimers() {
      return clock.countTimers();
    },
  };
}

function stateOf(mocker: Mocker, start: number | undefined): State {
  const state = states.get(mocker);
  if (!state) {
    const created: State = { timeline: new Timeline(start ?? DEFAULT_START), errors: [], start };
    mocker.onDispose(() => {
      created.timeline.release();
      if (created.errors[0]) throw created.errors[0];
    });
    states.set(mocker, created);
    return created;
  }
  if (start === undefined || start === state.start) return state;
  if (state.start !== undefined) {
    throw invalidArgument(
      `A mocker has one clock, and an earlier addClock() started it at ${new Date(state.start).toISOString()}. ` +
        'Leave the option now out, or use setTime().',
    );
  }
  state.timeline.setTime(start);
  state.start = start;
  return state;
}
