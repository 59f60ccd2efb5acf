import { fromBunMatcher } from '../../support/bun-matchers.js';
import { sameBytes } from '../../support/bytes.js';
import { MockwireError, messageOf } from '../../support/errors.js';
import { invalidExpression } from '../expression/step.js';
import type { Copies, Copy } from './copies.js';
import {
  bytesOf,
  classNameOf,
  hiddenKeysOf,
  keysOf,
  kindOf,
  readHidden,
  type Fields,
  type Kind,
} from './kinds.js';
import {
  MAX_QUOTED,
  isMatcher,
  isRunnerMatcher,
  misplacedRest,
  refuseNotMatcher,
  runPredicate,
  type Matcher,
} from '../matchers/matcher.js';
import { pairOff } from './pairing.js';
import { Verdicts } from './verdicts.js';

const MAX_DEPTH = 1000;
/** Small values are compared without the bookkeeping that cycles and shared parts need. */
const UNTRACKED_OBJECTS = 64;

/** Stands in a `Difference` for a property that one side lacks. */
export const MISSING: unique symbol = Symbol('missing');

/** The first place where two values differ. */
export interface Difference {
  /** From the outside in. */
  readonly path: PropertyKey[];
  readonly expected: unknown;
  readonly actual: unknown;
}

/** A value that met a captor. It is kept only if the whole call matches. */
export interface Capture {
  readonly matcher: Matcher;
  readonly value: unknown;
  readonly copies: Copies | undefined;
}

const differ = (expected: unknown, actual: unknown): Difference => ({ path: [], expected, actual });

function at(key: PropertyKey, difference: Difference): Difference {
  difference.path.unshift(key);
  return difference;
}

/** Compares one argument, as it was at the call, with what the test wants. */
export function compare(
  expected: unknown,
  actual: unknown,
  copies: Copies | undefined,
  captures?: Capture[],
): Difference | undefined {
  if (Object.is(expected, actual)) return undefined;
  try {
    const difference = new Comparison(copies, captures, false).values(expected, actual, false, 0);
    if (difference) refuseNotMatcher(difference.expected);
    return difference;
  } catch (cause) {
    if (cause instanceof MockwireError) throw cause;
    throw cannotCompare(`reading it threw: ${messageOf(cause).slice(0, MAX_QUOTED)}`, { cause });
  }
}

/** The object that was passed while it is unchanged, else its copy from the call. */
export function asPassed(copy: unknown, copies: Copies | undefined): unknown {
  const original = copies ? copies.originalOf(copy) : copy;
  if (Object.is(original, copy)) return copy;
  try {
    const changed = new Comparison(undefined, undefined, true).values(original, copy, false, 0);
    return changed ? copy : original;
  } catch {
    return copy;
  }
}

function cannotCompare(reason: string, options?: { cause: unknown }): MockwireError {
  return new MockwireError(
    'CANNOT_COMPARE',
    `An argument cannot be compared: ${reason}\nMatch it with Arg.same() or Arg.is().`,
    options,
  );
}

class Comparison {
  private objectsSeen = 0;
  private verdicts: Verdicts | undefined = undefined;

  constructor(
    private readonly copies: Copies | undefined,
    private readonly captures: Capture[] | undefined,
    /** Both sides are data: nothing in them is a matcher. */
    private readonly literal: boolean,
  ) {}

  values(
    expected: unknown,
    actual: unknown,
    partial: boolean,
    depth: number,
  ): Difference | undefined {
    if (Object.is(expected, actual)) return undefined;
    if (typeof expected !== 'object' || expected === null) return differ(expected, actual);
    const copy = this.copies?.find(actual);
    if (copy?.original === expected) return undefined;
    if (!this.literal) {
      if (isMatcher(expected)) return this.matcher(expected, actual, depth);
      const runnerMatcher = isRunnerMatcher(expected) ? expected : fromBunMatcher(expected);
      if (runnerMatcher) {
        const matches = runnerMatcher.asymmetricMatch(asPassed(actual, this.copies));
        return matches ? undefined : differ(expected, actual);
      }
    }
    if (
      actual === null ||
      (typeof actual !== 'object' && !(partial && typeof actual === 'function'))
    ) {
      return differ(expected, actual);
    }

    if (++this.objectsSeen <= UNTRACKED_OBJECTS) {
      return this.objects(expected, actual, copy, partial, depth + 1);
    }
    if (depth > MAX_DEPTH) throw cannotCompare(`it is nested more than ${MAX_DEPTH} levels deep.`);
    const verdicts = (this.verdicts ??= new Verdicts());
    const known = verdicts.get(expected, actual, partial);
    if (known !== undefined) return known ? undefined : differ(expected, actual);
    const mark = verdicts.assume(expected, actual, partial);
    const difference = this.objects(expected, actual, copy, partial, depth + 1);
    if (difference) verdicts.refute(mark);
    return difference;
  }

  private matcher(matcher: Matcher, actual: unknown, depth: number): Difference | undefined {
    if (!isRunnerMatcher(matcher as object)) {
      throw invalidExpression(
        'A matcher was spread into an object, but it has no fields to give. ' +
          'Put all the wanted fields in one Arg.partial({ ... }).',
      );
    }
    if (matcher.kind === 'rest') throw misplacedRest();
    const { copies } = this;
    let matches = true;
    if (matcher.kind === 'partial') return this.values(matcher.operand, actual, true, depth);
    if (matcher.kind === 'capture') this.captures?.push({ matcher, value: actual, copies });
    else if (matcher.kind === 'notNull') matches = actual !== null && actual !== undefined;
    else if (matcher.kind === 'is')
      matches = runPredicate(matcher.operand, asPassed(actual, copies));
    else if (matcher.kind === 'same') {
      matches = Object.is(matcher.operand, copies ? copies.originalOf(actual) : actual);
    }
    return matches ? undefined : differ(matcher, actual);
  }

  private objects(
    expected: object,
    actual: object,
    copy: Copy | undefined,
    partial: boolean,
    depth: number,
  ): Difference | undefined {
    const kind = kindOf(expected);
    if (partial && kind === 'plain') return this.subset(expected, actual, depth);
    if (!isSameType(expected, kind, actual, copy?.kind ?? kindOf(actual)))
      return differ(expected, actual);
    if (kind !== 'plain' && !this.sameContents(expected, actual, kind, depth))
      return differ(expected, actual);
    if (kind === 'bytes' || kind === 'url' || kind === 'entries') return undefined;

    for (const key of hiddenKeysOf(expected, kind)) {
      const difference = this.values(
        readHidden(expected, key),
        readHidden(actual, key),
        false,
        depth,
      );
      if (difference) return at(key, difference);
    }
    return this.fields(expected as Fields, actual as Fields, partial, depth);
  }

  private fields(
    expected: Fields,
    actual: Fields,
    partial: boolean,
    depth: number,
  ): Difference | undefined {
    const keys = keysOf(expected);
    for (const key of keys) {
      const wanted = expected[key];
      const difference = Object.prototype.propertyIsEnumerable.call(actual, key)
        ? this.values(wanted, actual[key], partial, depth)
        : differ(wanted, MISSING);
      if (difference) return at(key, difference);
    }
    const actualKeys = keysOf(actual);
    if (actualKeys.length === keys.length) return undefined;
    const known = new Set(keys);
    const extra = actualKeys.find((key) => !known.has(key)) as PropertyKey;
    return at(extra, differ(MISSING, actual[extra]));
  }

  private subset(expected: object, actual: object, depth: number): Difference | undefined {
    for (const key of keysOf(expected)) {
      const wanted = (expected as Fields)[key];
      // An inherited getter may need the real object's private state.
      const holder = Object.hasOwn(actual, key) ? actual : asPassed(actual, this.copies);
      const difference =
        key in actual || wanted === undefined
          ? this.values(wanted, (holder as Fields)[key], true, depth)
          : differ(wanted, MISSING);
      if (difference) return at(key, difference);
    }
    return undefined;
  }

  /** Compares what an object holds apart from its properties. */
  private sameContents(expected: object, actual: object, kind: Kind, depth: number): boolean {
    switch (kind) {
      case 'opaque':
        return false;
      case 'array':
        return (expected as unknown[]).length === (actual as unknown[]).length;
      case 'date':
      case 'boxed':
        return Object.is(expected.valueOf(), actual.valueOf());
      case 'regexp':
      case 'url':
        return (expected as URL).toString() === (actual as URL).toString();
      case 'bytes':
        return sameBytes(bytesOf(expected), bytesOf(actual));
      case 'entries':
        return !this.values([...(expected as Headers)], [...(actual as Headers)], false, depth);
      case 'map':
      case 'set':
        return this.sameMembers(expected as Set<unknown>, actual as Set<unknown>, kind, depth);
      default:
        return true;
    }
  }

  /** Pairs off the entries of two maps or sets, in any order. */
  private sameMembers(
    expected: Set<unknown>,
    actual: Set<unknown>,
    kind: Kind,
    depth: number,
  ): boolean {
    if (expected.size !== actual.size) return false;
    const valueIn = (from: Set<unknown>, key: unknown): unknown =>
      kind === 'map' ? (from as unknown as Map<unknown, unknown>).get(key) : undefined;
    const pairs = (wanted: unknown, key: unknown): boolean => {
      const captured = this.captures?.length ?? 0;
      const equal =
        !this.values(wanted, key, false, depth) &&
        !this.values(valueIn(expected, wanted), valueIn(actual, key), false, depth);
      if (!equal && this.captures) this.captures.length = captured;
      return equal;
    };

    const left = new Set(actual.keys());
    const unpaired: unknown[] = [];
    for (const wanted of expected.keys()) {
      if (left.has(wanted) && pairs(wanted, wanted)) left.delete(wanted);
      else if (typeof wanted !== 'object' || wanted === null) return false;
      else unpaired.push(wanted);
    }
    // Nothing to choose between; pairOff's frames would overflow the stack short of MAX_DEPTH.
    if (unpaired.length === 1) return pairs(unpaired[0], left.values().next().value);
    const before = this.captures?.length ?? 0;
    const paired = pairOff(unpaired, left, pairs);
    if (paired && this.captures && this.captures.length > before) {
      // Captors also met pairs that were undone later.
      this.captures.length = before;
      this.verdicts = undefined;
      for (const [key, wanted] of paired) pairs(wanted, key);
    }
    return paired !== undefined;
  }
}

/** A literal describes any object by its fields; an instance also asks for its class. */
function isSameType(expected: object, kind: Kind, actual: object, actualKind: Kind): boolean {
  if (kind === 'plain') {
    return actualKind === 'plain' || (actualKind === 'instance' && keysOf(actual).length > 0);
  }
  if (kind !== actualKind) return false;
  if (Object.getPrototypeOf(expected) === Object.getPrototypeOf(actual)) return true;
  // Each realm has its own Array, Error and so on.
  const name = classNameOf(expected);
  return kind !== 'instance' && name === classNameOf(actual) && name in globalThis;
}
