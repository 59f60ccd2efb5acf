// Takes one object apart without running its code, and puts a like one together.
import { isPureGetter } from './class-source.js';
import { UNREADABLE, bytesOf, hiddenStateIn, kindOf, readView, type Kind } from './kinds.js';
import { quietly } from '../calls/quiet.js';
import { errorWithLazyStack } from '../../support/stack.js';

/** How a property is held. A getter that may have effects is kept in place of its value. */
type Held = 'field' | 'unlisted field' | 'getter' | 'unlisted getter';

/** One object at one moment. */
export interface Reading {
  readonly kind: Kind;
  readonly prototype: object | null;
  /** How many of `parts` are what it holds beside its properties, such as the items of a set. */
  readonly contents: number;
  /** The contents, then a key, a `Held` and a value for each property. A flat list takes least memory. */
  readonly parts: readonly unknown[];
}

/** How many more values one call may copy. */
export interface Budget {
  left: number;
}

/** Gives `undefined` for an object that is too large, or whose state cannot be copied. */
export function takeReading(value: object, budget: Budget): Reading | undefined {
  const kind = kindOf(value);
  const size = sizeOf(value, kind);
  if (size > budget.left) return undefined;
  const parts = contentsOf(value, kind);
  const contents = parts.length;
  if (kind !== 'bytes' && kind !== 'url' && kind !== 'entries') addProperties(parts, value, kind);
  const cost = Math.max(size, (parts.length - contents) / 3);
  if (cost > budget.left) return undefined;
  budget.left -= cost;
  return { kind, prototype: Object.getPrototypeOf(value) as object | null, contents, parts };
}

const lengthOf = (array: object): number =>
  Object.getOwnPropertyDescriptor(array, 'length')?.value as number;

/** Counts values before any is read, so that a huge object costs no time. */
function sizeOf(value: object, kind: Kind): number {
  switch (kind) {
    case 'array':
      return lengthOf(value);
    case 'map':
      return 2 * Reflect.get(Map.prototype, 'size', value);
    case 'set':
      return Reflect.get(Set.prototype, 'size', value);
    case 'bytes':
      return (value as { length?: number }).length ?? bytesOf(value).length;
    case 'opaque':
    case 'regexp':
    case 'boxed':
      return Infinity;
    default:
      return Object.keys(value).length;
  }
}

function contentsOf(value: object, kind: Kind): unknown[] {
  // A subclass may override these methods, and its code must not run.
  switch (kind) {
    case 'array':
      return [lengthOf(value)];
    case 'map':
      return [...Map.prototype.entries.call(value)].flat();
    case 'set':
      return [...Set.prototype.values.call(value)];
    case 'date':
      return [Date.prototype.getTime.call(value)];
    case 'bytes':
      return [String.fromCodePoint(...bytesOf(value))];
    case 'url':
      return [(value as URL).href];
    case 'entries':
      return [...(value as Headers)].flat();
    default:
      return [];
  }
}

function addProperties(parts: unknown[], value: object, kind: Kind): void {
  for (const key of Reflect.ownKeys(value)) {
    if (kind === 'array' && key === 'length') continue;
    // Reading an error's stack would format it, which is slow.
    const isStack = kind === 'error' && key === 'stack';
    if (isStack && !Object.prototype.propertyIsEnumerable.call(value, key)) continue;
    const field = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    // oxlint-disable-next-line typescript/unbound-method -- it is called on its own object
    const { get, enumerable } = field;
    if (get && !isPureGetter(get)) {
      parts.push(key, enumerable ? 'getter' : 'unlisted getter', get);
    } else {
      const held: unknown = get ? quietly((): unknown => get.call(value)) : field.value;
      parts.push(key, enumerable ? 'field' : 'unlisted field', held);
    }
  }
  for (const view of hiddenStateIn(value, kind)?.views ?? []) {
    if (!view.isPure || Object.hasOwn(value, view.key) || !(view.key in value)) continue;
    const shown = readView(value, view);
    if (shown !== UNREADABLE) parts.push(view.key, 'unlisted field', shown);
  }
}

/** An object like the original, which as yet holds no other object. */
export function emptyLike(original: object, { kind, parts }: Reading): object {
  const [first] = parts;
  switch (kind) {
    case 'array':
      // oxlint-disable-next-line unicorn/no-new-array -- holes must stay holes
      return new Array<unknown>(first as number);
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'date':
      return new Date(first as number);
    case 'bytes':
      return bytesLike(original, first as string);
    case 'url':
      return new URL(first as string);
    case 'entries':
      return new (original.constructor as new () => object)();
    case 'error':
      return errorLike(original as Error);
    default:
      return {};
  }
}

function bytesLike(original: object, text: string): object {
  const { buffer } = Uint8Array.from(text, (char) => char.codePointAt(0) as number);
  if (!ArrayBuffer.isView(original)) return buffer;
  const name = Reflect.get(
    Object.getPrototypeOf(Uint8Array.prototype),
    Symbol.toStringTag,
    original,
  );
  const View = Reflect.get(
    globalThis,
    (name as string | undefined) ?? 'DataView',
  ) as typeof DataView;
  return new View(buffer);
}

/** The copy is a real error, since a captor may hand it to the test. Its stack is read on demand. */
function errorLike(original: Error): object {
  return errorWithLazyStack({ get: () => original.stack });
}

/** Gives `target`, from `emptyLike`, the parts of the reading. */
export function fill(target: object, original: object, reading: Reading): void {
  const { kind, prototype, contents, parts } = reading;
  for (let i = 0; i < contents; i++) {
    if (kind === 'set') (target as Set<unknown>).add(parts[i]);
    if (kind === 'map') (target as Map<unknown, unknown>).set(parts[i], parts[++i]);
    if (kind === 'entries') (target as Headers).append(parts[i] as string, parts[++i] as string);
  }
  for (let i = contents; i < parts.length; i += 3) {
    const [key, held, value] = [parts[i] as PropertyKey, parts[i + 1] as Held, parts[i + 2]];
    // Assigning is quicker than defining, but would meet what the language has put there.
    if (held === 'field' && !(key in target)) {
      (target as Record<PropertyKey, unknown>)[key] = value;
      continue;
    }
    const enumerable = held === 'field' || held === 'getter';
    const access =
      held === 'getter' || held === 'unlisted getter'
        ? { get: (): unknown => Reflect.apply(value as Function, original, []) }
        : { value, writable: true };
    Object.defineProperty(target, key, { ...access, enumerable, configurable: true });
  }
  const isMadeByItsClass = kind === 'url' || kind === 'entries';
  if (!isMadeByItsClass && prototype !== Object.getPrototypeOf(target))
    Object.setPrototypeOf(target, prototype);
}
