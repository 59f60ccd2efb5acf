import type { Call } from './call.js';
import type { Setup } from './setup.js';

/** Up to this many setups on a member, trying each is quicker than an index. */
const SCAN_LIMIT = 16;

interface Index {
  /** How many setups it covers, and the last of them: a change of either outdates it. */
  count: number;
  last: Setup | undefined;
  readonly byFirstArgument: Map<unknown, Setup[]>;
  /** Those that any first argument might match. */
  readonly others: Setup[];
}

const indexes = new WeakMap<readonly Setup[], Index>();

/**
 * The setups that could answer a call, lowest rank first. A table of setups that differ in a
 * primitive first argument would otherwise make a test quadratic.
 */
export function candidatesFor(call: Call, setups: readonly Setup[]): readonly Setup[] {
  if (setups.length <= SCAN_LIMIT || call.node !== call.node.top) return setups;
  const { byFirstArgument, others } = indexOf(setups, call.node.depth);
  const exact = byFirstArgument.get(call.args[0]);
  if (!exact || others.length === 0) return exact ?? others;
  return [...others, ...exact].toSorted((a, b) => a.rank - b.rank);
}

function indexOf(setups: readonly Setup[], depth: number): Index {
  let index = indexes.get(setups);
  if (!index || setups[index.count - 1] !== index.last) {
    indexes.set(
      setups,
      (index = { count: 0, last: undefined, byFirstArgument: new Map(), others: [] }),
    );
  }
  for (; index.count < setups.length; index.count++) {
    const setup = (index.last = setups[index.count] as Setup);
    const first = setup.steps[depth]?.args?.[0];
    const bucket =
      typeof first === 'object' && first !== null ? index.others : index.byFirstArgument.get(first);
    if (bucket) bucket.push(setup);
    else index.byFirstArgument.set(first, [setup]);
  }
  return index;
}
