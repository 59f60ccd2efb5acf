// Reads the parts of arguments that an index can go by. A pattern is what a setup or check names.
// Where a pattern and a call both have a certain value at one path, and the two differ, they cannot match.
import { fromBunMatcher } from '../../support/bun-matchers.js';
import { isObjectLike } from '../../support/values.js';
import { nodeOf } from '../brand.js';
import { asMatcher, isRunnerMatcher, refuseNotMatcher } from '../matchers/matcher.js';
import { findCopy, isWhole, originalOf, standsForOriginal } from '../values/copies.js';
import { equalityFor } from '../values/equality.js';
import { bytesOf, hiddenStateIn, kindOf, readField, type Kind } from '../values/kinds.js';
import { essenceFor } from '../values/value-classes.js';

/** As the end of a path, it asks which object is there. */
const IDENTITY = Symbol('identity');
/** As the end of a path, it asks what a date, a URL or some bytes hold. */
const CONTENT = Symbol('content');
/** Within a path, it leads to what an instance shows of its hidden state. */
const SHOWN = Symbol('shown');
/** The value at a path where only a full comparison can tell. */
export const UNCERTAIN: unique symbol = Symbol('uncertain');

/** So many values of one list of arguments are looked at, which also ends a cycle. */
const MAX_VALUES = 100;
const MAX_BYTES = 64;

export type Side = 'pattern' | 'call';

/** What one list of arguments has at a path. */
export interface Part {
  /** The argument's position, then keys. */
  readonly path: readonly PropertyKey[];
  readonly value: unknown;
  /** The test's or the code's own objects on the way: `holders[i]` holds `path[i + 1]`. */
  readonly holders: readonly object[];
}

/** The kind of an object that is compared by what it holds. A call's must be a copy, or it may yet change. */
function kindOn(side: Side, value: unknown): Kind | undefined {
  if (typeof value !== 'object' || value === null || nodeOf(value)) return undefined;
  if (side === 'pattern') return isAnyMatcher(value) ? undefined : kindOf(value);
  const copy = findCopy(value);
  return copy && !standsForOriginal(copy) ? copy.reading.kind : undefined;
}

const isAnyMatcher = (value: object): boolean =>
  !nodeOf(value) && Boolean(asMatcher(value) || isRunnerMatcher(value) || fromBunMatcher(value));

const ownObject = (side: Side, value: object): object =>
  side === 'call' ? originalOf(value) : value;

const hasFields = (kind: Kind | undefined): boolean =>
  kind === 'plain' || kind === 'instance' || kind === 'array';

const hasContent = (kind: Kind | undefined): boolean =>
  kind === 'date' || kind === 'url' || kind === 'bytes';

/** What an object holds under a key of a path. */
export function partOf(holder: object, key: PropertyKey): unknown {
  if (key === SHOWN) return essenceFor(holder)?.(holder) ?? holder;
  return key === CONTENT ? contentOf(holder) : (holder as Record<PropertyKey, unknown>)[key];
}

/** What an instance is compared by apart from its fields: some of its getters, or its library's essence. */
function shownBy(
  value: object,
  kind: Kind | undefined,
): { holder: object; keys: readonly string[] } {
  const essence = kind === 'value' && isWhole(value) ? essenceFor(value)?.(value) : undefined;
  if (essence) return { holder: essence, keys: Object.keys(essence) };
  return { holder: value, keys: (kind === 'instance' && hiddenStateIn(value, kind)?.views) || [] };
}

function contentOf(value: object): unknown {
  const kind = kindOf(value);
  if (kind === 'bytes') return bytesOf(value).subarray(0, MAX_BYTES).join();
  return kind === 'date' ? value.valueOf() : (value as URL).toString();
}

/** The one object that is meant. Of patterns, only a mock and `Arg.same` mean one. */
function identityOn(side: Side, value: unknown): unknown {
  const matcher = side === 'pattern' ? asMatcher(value) : undefined;
  const meant = matcher?.kind === 'same' ? matcher.operand : value;
  // A transaction's `tx` equals its mock, so both go by their node.
  const node = nodeOf(meant);
  if (node) return node;
  if (side === 'call') return originalOf(value);
  return meant !== value || !isObjectLike(value) ? meant : UNCERTAIN;
}

/** Looks through `Arg.partial`, whose fields must agree like those of a literal. */
function withoutPartial(value: unknown): unknown {
  const matcher = asMatcher(value);
  return matcher?.kind === 'partial' ? withoutPartial(matcher.operand) : value;
}

/**
 * The certain parts of some arguments, the shallow ones first. It gives `undefined` for arguments that
 * a comparison may refuse, since an index must not hide that error.
 */
export function partsOf(side: Side, args: readonly unknown[]): Part[] | undefined {
  const parts: Part[] = [];
  // A call also tells that it has no further argument. A pattern does not, as a near miss may have one.
  const values = side === 'call' ? [...args, undefined] : args;
  const queue = values.map((value, position): Part => ({ path: [position], value, holders: [] }));
  try {
    for (const part of queue) {
      const { path, holders } = part;
      const value = withoutPartial(part.value);
      if (side === 'pattern' && isMisused(value, path)) return undefined;
      if (!isObjectLike(value)) {
        if (value !== undefined || path.length === 1) parts.push({ path, value, holders });
        continue;
      }
      const identity = identityOn(side, value);
      if (identity !== UNCERTAIN)
        parts.push({ path: [...path, IDENTITY], value: identity, holders });
      const kind = kindOn(side, value);
      if (!kind || equalityFor(value, value)) continue;
      const inner = [...holders, ownObject(side, value)];
      if (hasContent(kind))
        parts.push({ path: [...path, CONTENT], value: contentOf(value), holders: inner });
      const shown = shownBy(value, kind);
      for (const key of shown.keys) {
        if (queue.length >= MAX_VALUES) break;
        const through = [...inner, ownObject(side, shown.holder)];
        queue.push({
          path: [...path, SHOWN, key],
          value: readField(shown.holder, key),
          holders: through,
        });
      }
      if (!hasFields(kind)) continue;
      for (const key of Object.keys(value).slice(0, Math.max(0, MAX_VALUES - queue.length))) {
        const field = Object.getOwnPropertyDescriptor(value, key);
        if (field && !field.get)
          queue.push({ path: [...path, key], value: field.value, holders: inner });
      }
    }
  } catch {
    return undefined;
  }
  return parts;
}

function isMisused(value: unknown, path: readonly PropertyKey[]): boolean {
  refuseNotMatcher(value);
  const matcher = asMatcher(value);
  return !!matcher && (!isRunnerMatcher(matcher) || (matcher.kind === 'rest' && path.length > 1));
}

/** What some arguments have at a path that the other side's `partsOf` has given. */
export function partAt(side: Side, args: readonly unknown[], path: readonly PropertyKey[]): Part {
  const holders: object[] = [];
  try {
    return { path, value: follow(side, args, path, holders), holders };
  } catch {
    return { path, value: UNCERTAIN, holders };
  }
}

function follow(
  side: Side,
  args: readonly unknown[],
  [position, ...keys]: readonly PropertyKey[],
  holders: object[],
): unknown {
  const isRest = (position as number) >= args.length && asMatcher(args.at(-1))?.kind === 'rest';
  if (isRest) return UNCERTAIN;
  let value = args[position as number];
  let isPartial = false;
  for (const [i, key] of keys.entries()) {
    if (keys[i - 1] === SHOWN) continue;
    isPartial ||= withoutPartial(value) !== value;
    value = withoutPartial(value);
    if (key === IDENTITY) return identityOn(side, value);
    if (!isObjectLike(value)) return undefined;
    const kind = kindOn(side, value);
    if (key === SHOWN) {
      const shown = shownBy(value, kind);
      const name = keys[i + 1] as string;
      if (!shown.keys.includes(name)) return UNCERTAIN;
      holders.push(ownObject(side, value), ownObject(side, shown.holder));
      value = readField(shown.holder, name);
      continue;
    }
    if (!(key === CONTENT ? hasContent(kind) : hasFields(kind))) return UNCERTAIN;
    holders.push(ownObject(side, value));
    if (key === CONTENT) return contentOf(value);
    const field = Object.getOwnPropertyDescriptor(value, key);
    const isCertain = field ? field.enumerable && !field.get : !isPartial && !(key in value);
    if (!isCertain) return UNCERTAIN;
    value = field?.value;
  }
  return side === 'pattern' && isObjectLike(value) && isAnyMatcher(value) ? UNCERTAIN : value;
}
