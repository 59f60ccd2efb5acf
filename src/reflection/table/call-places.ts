// Asks the type plugin how a call is written in the source.
import { wayInto } from '../../support/frames.js';
import { positionsAt, siteOf, type Site } from '../../support/site.js';
import type { CallNode } from '../../support/type-table.js';
import type { TypeDescriptor } from '../descriptor.js';
import { askAboutPlace } from './host.js';
import { links } from './notes.js';
import { readCall } from './read.js';

type CompiledCall = CallNode<TypeDescriptor>;

/** Through a transaction's `tx`, four frames of ours lie between the entry and the caller. */
const FRAMES = 6;

/** Mapping a frame to the source is slow, so a loop does it once. */
const compiledCalls = new WeakMap<TypeDescriptor, Map<string, CompiledCall>>();

/** What the compiler makes of the running call of `fn`, a member of that name, which has reached `entry`. */
export function compiledCall(
  fn: TypeDescriptor,
  name: string | undefined,
  entry: Function,
): CompiledCall {
  const way = 'captureStackTrace' in Error ? wayInto(entry, FRAMES) : undefined;
  if (!way) return {};
  let known = compiledCalls.get(fn);
  if (!known) compiledCalls.set(fn, (known = new Map()));
  const key = `${name} ${way}`;
  let call = known.get(key);
  if (!call) {
    const [position] = positionsAt(siteOf(entry, FRAMES));
    known.set(key, (call = position ? readCall(fn, { ...position, name }) : {}));
  }
  return call;
}

/** Whether the call at the site stands behind `void`, itself or as the result of the function that it is in. */
export function isWrittenWithVoid(site: Site | undefined): boolean {
  if (!links.latestTable) return false;
  for (const position of positionsAt(site)) {
    const use = askAboutPlace(links.latestTable, position);
    if (use !== 'returned') return use === 'void';
  }
  return false;
}
