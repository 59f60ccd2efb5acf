// Keeps arguments as they were at their call. An object that has not changed since an earlier call
// shares that call's copy, so memory grows with what changed.
import { shared } from '../../support/shared.js';
import { sideField } from '../../support/side-field.js';
import { readView } from './kinds.js';
import type { View } from './hidden-state.js';
import { emptyLike, fill, takeReading, type Reading } from './reading.js';

const MAX_COPIED_VALUES = 1000;

/** One object among a call's arguments, as it was when the call was made. */
export interface Copy {
  readonly original: object;
  readonly value: object;
  /** Its parts are copies in turn, as far as the call's allowance went. */
  reading: Reading;
}

const { latest, byValue } = shared('copies', () => ({
  latest: new WeakMap<object, Copy>(),
  byValue: sideField<Copy>(),
}));

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What is known about a value, if it is a copy. */
export function findCopy(value: unknown): Copy | undefined {
  return byValue.get(value);
}

/** The object that `value` was copied from. Any other value comes back as it is. */
export function originalOf<T>(value: T): T {
  return (findCopy(value)?.original ?? value) as T;
}

/** What a view shows of an object. A copy has no hidden state, so it holds only what was read at the call. */
export function viewOf(value: object, view: View): unknown {
  return readView(view.isPure ? value : originalOf(value), view);
}

/** The arguments, with a copy in place of each object. */
export function copyArguments(args: unknown[]): unknown[] {
  if (!args.some(isObject)) return args;
  const readings = readAll(args);
  const current = (part: unknown): unknown =>
    isObject(part) && readings.has(part) ? latest.get(part)?.value : part;

  const made = Array.from(changedAmong(readings, current), (original): Copy => {
    const reading = readings.get(original) as Reading;
    const copy = { original, value: emptyLike(original, reading), reading };
    latest.set(original, copy);
    byValue.set(copy.value, copy);
    return copy;
  });
  // All exist before any is filled, so that cycles close.
  for (const copy of made) {
    copy.reading = { ...copy.reading, parts: copy.reading.parts.map(current) };
    fill(copy.value, copy.original, copy.reading);
  }
  return args.map(current);
}

/** The walk is breadth first, so that one large argument does not take the allowance of the others. */
function readAll(args: readonly unknown[]): Map<object, Reading> {
  const readings = new Map<object, Reading>();
  const budget = { left: MAX_COPIED_VALUES };
  const queue = new Set(args.filter(isObject));
  for (const original of queue) {
    if (budget.left <= 0) break;
    try {
      const reading = takeReading(original, budget);
      if (!reading) continue;
      readings.set(original, reading);
      for (const part of reading.parts) if (isObject(part)) queue.add(part);
    } catch {
      // A revoked proxy, say, must not break the call that it was passed to.
    }
  }
  return readings;
}

/** The objects that differ from their latest copy, and all that hold one of those. */
function changedAmong(
  readings: ReadonlyMap<object, Reading>,
  current: (part: unknown) => unknown,
): Set<object> {
  const changed = new Set<object>();
  for (const [original, { prototype, parts }] of readings) {
    const earlier = latest.get(original)?.reading;
    const isSame =
      earlier?.prototype === prototype &&
      earlier.parts.length === parts.length &&
      parts.every((part, i) => Object.is(current(part), earlier.parts[i]));
    if (!isSame) changed.add(original);
  }
  if (changed.size === 0 || changed.size === readings.size) return changed;

  const holders = new Map<unknown, object[]>();
  for (const [original, { parts }] of readings) {
    for (const part of parts.filter(isObject)) {
      const known = holders.get(part);
      if (known) known.push(original);
      else holders.set(part, [original]);
    }
  }
  for (const original of changed)
    for (const holder of holders.get(original) ?? []) changed.add(holder);
  return changed;
}
