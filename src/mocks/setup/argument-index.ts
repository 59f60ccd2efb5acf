import { isObjectLike } from '../../support/values.js';
import { isRest } from '../matchers/matcher.js';
import { byPriority } from './priority.js';
import type { Setup } from './setup.js';

/** How many leading arguments are indexed. */
const POSITIONS = 4;

/** The setups of one member, by what they take in one position. */
interface Column {
  readonly byValue: Map<unknown, Setup[]>;
  /** Those that take an object. The test may change it at any time, so it cannot be a key. */
  readonly others: Setup[];
}

/**
 * Narrows a member's setups down by a call's primitive arguments. A test with a table of setups and
 * a call for each would otherwise take quadratic time.
 */
export class ArgumentIndex {
  private readonly columns: Column[] = Array.from({ length: POSITIONS }, () => ({
    byValue: new Map(),
    others: [],
  }));

  /** `depth` is that of the member, so the step at that place holds a setup's arguments. */
  constructor(private readonly depth: number) {}

  /** Setups must be added weakest first. */
  add(setup: Setup): void {
    const args = setup.steps[this.depth]?.args ?? [];
    for (const [position, { byValue, others }] of this.columns.entries()) {
      const wanted = args[position];
      const isOpen = position >= args.length && isRest(args.at(-1));
      const bucket = isOpen || isObjectLike(wanted) ? others : byValue.get(wanted);
      if (bucket) bucket.push(setup);
      else byValue.set(wanted, [setup]);
    }
  }

  /** The setups that could match, weakest first. It goes by the argument that rules out the most. */
  candidatesFor(args: readonly unknown[]): readonly Setup[] {
    const { exact, others } = this.columns
      .map((column, i) => ({ exact: column.byValue.get(args[i]) ?? [], others: column.others }))
      .reduce((a, b) =>
        b.exact.length + b.others.length < a.exact.length + a.others.length ? b : a,
      );
    if (others.length === 0) return exact;
    if (exact.length === 0) return others;
    return [...others, ...exact].toSorted(byPriority);
  }
}
