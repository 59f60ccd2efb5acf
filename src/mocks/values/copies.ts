import { deepCopy, type CopyPolicy, type ShallowCopy } from '../../support/deep-copy.js';
import { bytesOf, hiddenKeysOf, kindOf, readHidden, type Kind } from './kinds.js';

const MAX_COPIED_VALUES = 1000;

/** One object among a call's arguments, as it was when the call was made. */
export interface Copy extends ShallowCopy {
  readonly original: object;
  readonly kind: Kind;
}

/** Copies of one call's arguments, and the way back to the objects that were passed. */
export class Copies {
  readonly args: unknown[];
  private readonly byValue = new Map<unknown, Copy>();

  constructor(args: readonly unknown[]) {
    const { values, copies } = deepCopy(args, new ArgumentPolicy());
    this.args = values;
    for (const copy of copies.values()) this.byValue.set(copy.value, copy);
  }

  /** What is known about a value, if it is one of the copies. */
  find(value: unknown): Copy | undefined {
    return this.byValue.get(value);
  }

  /** The object that `value` was made from; any other value comes back as it is. */
  originalOf(value: unknown): unknown {
    return this.find(value)?.original ?? value;
  }
}

/** Copies all the state that a comparison looks at, up to a limit for each call. */
class ArgumentPolicy implements CopyPolicy<Copy> {
  private budget = MAX_COPIED_VALUES;

  shallowCopy(original: object): Copy | undefined {
    if (this.budget <= 0) return undefined;
    try {
      const kind = kindOf(original);
      const value = this.copyByKind(original, kind);
      if (!value) return undefined;
      return { original, value, kind, keys: keysToCopy(value, kind) };
    } catch {
      // A throwing getter or a revoked proxy must not break the call that it was passed to.
      return undefined;
    }
  }

  private afford(values: number): boolean {
    if (values > this.budget) return false;
    this.budget -= values;
    return true;
  }

  /** Gives `undefined` for an object that is too large, or whose state cannot be copied. */
  private copyByKind(value: object, kind: Kind): object | undefined {
    switch (kind) {
      case 'plain':
      case 'instance':
      case 'error': {
        const hidden = hiddenKeysOf(value, kind);
        if (!this.afford(Object.keys(value).length + hidden.length)) return undefined;
        const shell = kind === 'error' ? copyError(value as Error) : { ...value };
        for (const key of hidden) {
          if (Object.hasOwn(shell, key) || !(key in value)) continue;
          Object.defineProperty(shell, key, { value: readHidden(value, key), writable: true });
        }
        return withPrototypeOf(value, shell);
      }
      case 'array': {
        const array = value as unknown[];
        if (!this.afford(array.length)) return undefined;
        // oxlint-disable-next-line unicorn/no-new-array -- holes must stay holes
        return withPrototypeOf(value, withFieldsOf(array, new Array<unknown>(array.length)));
      }
      case 'map':
        if (!this.afford((value as Map<unknown, unknown>).size * 2)) return undefined;
        return withFieldsAndPrototypeOf(value, new Map(Map.prototype.entries.call(value)));
      case 'set':
        if (!this.afford((value as Set<unknown>).size)) return undefined;
        return withFieldsAndPrototypeOf(value, new Set(Set.prototype.values.call(value)));
      case 'date':
        return withFieldsAndPrototypeOf(value, new Date(Date.prototype.getTime.call(value)));
      case 'bytes':
        return this.copyBytes(value);
      case 'url':
        return new URL((value as URL).href);
      case 'entries':
        return copyEntries(value as URLSearchParams);
      default:
        return undefined;
    }
  }

  private copyBytes(value: object): object | undefined {
    const length = (value as { length?: number }).length;
    if (!this.afford(length ?? bytesOf(value).length)) return undefined;
    // Not `value.slice()`: a Buffer's shares its memory.
    if (length !== undefined) return Uint8Array.prototype.slice.call(value as Uint8Array);
    const { buffer } = new Uint8Array(bytesOf(value));
    return withPrototypeOf(value, ArrayBuffer.isView(value) ? new DataView(buffer) : buffer);
  }
}

function keysToCopy(copy: object, kind: Kind): PropertyKey[] {
  if (kind === 'bytes' || kind === 'url' || kind === 'entries') return [];
  const keys = Reflect.ownKeys(copy);
  // Reading an error's stack would format it, which is slow.
  return kind === 'error' ? keys.filter((key) => key !== 'stack') : keys;
}

function withPrototypeOf(original: object, shell: object): object {
  const prototype = Object.getPrototypeOf(original) as object | null;
  if (prototype !== Object.getPrototypeOf(shell)) Object.setPrototypeOf(shell, prototype);
  return shell;
}

function withFieldsAndPrototypeOf(original: object, shell: object): object {
  return withPrototypeOf(original, withFieldsOf(original, shell));
}

/** The copy is a real error, since a captor may hand it to the test. Its stack is read on demand. */
function copyError(original: Error): object {
  const shell = new Error();
  delete shell.stack;
  withFieldsOf(original, shell);
  if (Object.hasOwn(shell, 'stack')) return shell;
  return Object.defineProperty(shell, 'stack', { get: () => original.stack, configurable: true });
}

function withFieldsOf(original: object, shell: object): object {
  // Assigning this key would set the prototype.
  if (Object.prototype.propertyIsEnumerable.call(original, '__proto__')) {
    Object.defineProperty(shell, '__proto__', { writable: true, enumerable: true });
  }
  return Object.assign(shell, original);
}

function copyEntries(value: URLSearchParams): object {
  const copy = new (value.constructor as new () => URLSearchParams)();
  for (const [name, entry] of value) copy.append(name, entry);
  return copy;
}
