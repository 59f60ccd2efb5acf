import { MockwireError, Times } from '../index.js';
import { listOf } from '../support/text.js';

/** What a stand-in's verification looked for, and what it found. */
export interface Count<T> {
  /** Such as `a warn entry matching /retry/`. */
  readonly wanted: string;
  /** At least once when left out. */
  readonly times: Times | undefined;
  readonly matching: readonly T[];
  readonly all: readonly T[];
  /** The plural of what is counted, such as `entries`. */
  readonly nouns: string;
  readonly describe: (item: T) => string;
}

/** Throws unless the number of matches is allowed. */
export function verifyCount<T>({
  wanted,
  times = Times.atLeast(1),
  matching,
  all,
  nouns,
  describe,
}: Count<T>): void {
  if (typeof (times as Partial<Times> | null)?.allows !== 'function') {
    throw new MockwireError(
      'INVALID_TIMES',
      'The count must be a Times, such as Times.once or Times.exactly(2).',
    );
  }
  const actual = matching.length;
  if (times.allows(actual)) return;
  const [title, shown] = actual > times.max ? ['Matching', matching] : ['All', all];
  const evidence =
    shown.length > 0 ? `${title} ${nouns}:\n${listOf(shown, describe)}` : `There were no ${nouns}.`;
  const wish = times.max === 0 ? `Never wanted ${wanted}` : `Wanted ${wanted} ${times.toString()}`;
  throw new MockwireError('VERIFICATION_FAILED', `${wish}, but found ${actual}.\n\n${evidence}`, {
    actual,
    expected: actual < times.min ? times.min : times.max,
  });
}
