import { isObjectLike } from '../../support/values.js';
import { reachesAndCaptures, type Call } from '../calls/call.js';
import type { Setup } from './setup.js';

/** Up to this many setups on a member, trying each is quicker than an index. */
const SCAN_LIMIT = 16;
/** How many leading arguments are indexed. */
const POSITIONS = 4;

/** The setups of one member, by what they take in one place. */
interface Column {
  readonly byValue: Map<unknown, Setup[]>;
  /** Those that take an object. The test may change it at any time, so it cannot be a key. */
  readonly others: Setup[];
}

interface Index {
  /** How many setups it covers, and the last of them: a change of either outdates it. */
  count: number;
  last: Setup | undefined;
  readonly columns: readonly Column[];
}

const indexes = new WeakMap<readonly Setup[], Index>();

/** The setup of the highest rank that matches. Its captors get the call's arguments. */
export function findSetup(call: Call): Setup | undefined {
  const all = call.node.top.setups;
  if (all === undefined) return undefined;
  const setups = candidatesFor(call, all);
  for (let i = setups.length - 1; i >= 0; i--) {
    const setup = setups[i] as Setup;
    if (setup.namesExactly(call) || reachesAndCaptures(setup.steps, call)) return setup;
  }
  return undefined;
}

/**
 * The setups that could answer a call, lowest rank first. A table of setups that differ in a
 * primitive argument would otherwise make a test quadratic.
 */
function candidatesFor(call: Call, setups: readonly Setup[]): readonly Setup[] {
  return setups.length > SCAN_LIMIT && call.node === call.node.top ? fewest(call, setups) : setups;
}

/** Goes by the argument that rules out the most. */
function fewest({ node, args }: Call, setups: readonly Setup[]): readonly Setup[] {
  const { exact, others } = indexOf(setups, node.depth)
    .columns.map((column, i) => ({
      exact: column.byValue.get(args[i]) ?? [],
      others: column.others,
    }))
    .reduce((a, b) =>
      b.exact.length + b.others.length < a.exact.length + a.others.length ? b : a,
    );
  if (others.length === 0) return exact;
  if (exact.length === 0) return others;
  return [...others, ...exact].toSorted((a, b) => a.rank - b.rank);
}

function indexOf(setups: readonly Setup[], depth: number): Index {
  let index = indexes.get(setups);
  if (!index || setups[index.count - 1] !== index.last) {
    const columns = Array.from({ length: POSITIONS }, () => ({ byValue: new Map(), others: [] }));
    indexes.set(setups, (index = { count: 0, last: undefined, columns }));
  }
  for (; index.count < setups.length; index.count++) {
    const setup = (index.last = setups[index.count] as Setup);
    for (const [i, { byValue, others }] of index.columns.entries()) {
      const wanted = setup.steps[depth]?.args?.[i];
      const bucket = isObjectLike(wanted) ? others : byValue.get(wanted);
      if (bucket) bucket.push(setup);
      else byValue.set(wanted, [setup]);
    }
  }
  return index;
}
