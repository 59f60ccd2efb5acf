import { bytesOf, hiddenKeysOf, kindOf, readHidden, type Fields, type Kind } from './kinds.js';

const MAX_COPIED_VALUES = 1000;
/** Up to this many objects, a scan beats making a Map. */
const SCAN_LIMIT = 16;

/** One copied object. Those of a call form a list, in the order in which they were made. */
export interface Copy {
  readonly original: object;
  readonly value: object;
  readonly kind: Kind;
  hasSymbols: boolean;
  next: Copy | undefined;
}

/** Copies of one call's arguments, and the way back to the objects that were passed. */
export class Copies {
  readonly args: unknown[];
  private first: Copy | undefined = undefined;
  private last: Copy | undefined = undefined;
  private count = 0;
  /** By original while the copies are made, and by value afterwards. */
  private index: Map<unknown, Copy> | undefined = undefined;
  private budget = MAX_COPIED_VALUES;

  constructor(args: readonly unknown[]) {
    this.args = args.map((arg) => this.copy(arg));
    // Breadth first, so that one huge argument does not use up the share of a small one.
    for (let copy = this.first; copy; copy = copy.next) this.fill(copy);
    this.index = undefined;
  }

  /** What is known about a value, if it is one of the copies. */
  find(value: unknown): Copy | undefined {
    if (this.count > SCAN_LIMIT) return (this.index ??= this.indexBy('value')).get(value);
    let copy = this.first;
    while (copy && copy.value !== value) copy = copy.next;
    return copy;
  }

  /** The object that `value` was made from; any other value comes back as it is. */
  originalOf(value: unknown): unknown {
    return this.find(value)?.original ?? value;
  }

  private copy(original: unknown): unknown {
    if (typeof original !== 'object' || original === null) return original;
    const seen = this.copyOf(original);
    if (seen) return seen.value;
    if (this.budget <= 0) return original;

    let kind: Kind;
    let value: object | undefined;
    try {
      kind = kindOf(original);
      value = this.shellOf(original, kind);
    } catch {
      // A throwing getter or a revoked proxy must not break the call that it was passed to.
      return original;
    }
    if (!value) return original;
    const copy: Copy = { original, value, kind, hasSymbols: true, next: undefined };
    if (this.last) this.last.next = copy;
    else this.first = copy;
    this.last = copy;
    this.count++;
    this.index?.set(original, copy);
    return value;
  }

  private copyOf(original: object): Copy | undefined {
    if (this.count > SCAN_LIMIT) return (this.index ??= this.indexBy('original')).get(original);
    let copy = this.first;
    while (copy && copy.original !== original) copy = copy.next;
    return copy;
  }

  private indexBy(side: 'original' | 'value'): Map<unknown, Copy> {
    const index = new Map<unknown, Copy>();
    for (let copy = this.first; copy; copy = copy.next) index.set(copy[side], copy);
    return index;
  }

  private afford(values: number): boolean {
    if (values > this.budget) return false;
    this.budget -= values;
    return true;
  }

  /** A shallow copy, or `undefined` to keep the reference. */
  private shellOf(value: object, kind: Kind): object | undefined {
    switch (kind) {
      case 'plain': {
        let size = 0;
        for (const _ in value) size++;
        if (!this.afford(size)) return undefined;
        // The usual argument, which needs none of the care below.
        return value.constructor === Object ? { ...value } : withPrototypeOf(value, { ...value });
      }
      case 'instance':
      case 'error': {
        const hidden = hiddenKeysOf(value, kind);
        if (!this.afford(Object.keys(value).length + hidden.length)) return undefined;
        const shell = kind === 'error' ? errorLike(value as Error) : { ...value };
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
        return like(value, new Map(Map.prototype.entries.call(value)));
      case 'set':
        if (!this.afford((value as Set<unknown>).size)) return undefined;
        return like(value, new Set(Set.prototype.values.call(value)));
      case 'date':
        return like(value, new Date(Date.prototype.getTime.call(value)));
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

  private fill(copy: Copy): void {
    const { kind } = copy;
    const value = copy.value as Fields;
    if (kind === 'bytes' || kind === 'url' || kind === 'entries') return;
    if (kind === 'map' || kind === 'set') this.fillItems(value, kind);
    if (kind === 'plain') {
      // Several times quicker than listing all keys, which only hidden state needs.
      for (const key in value) {
        const field = value[key];
        if (typeof field === 'object' && Object.hasOwn(value, key)) value[key] = this.copy(field);
      }
    } else {
      const keys = Object.getOwnPropertyNames(value);
      this.fillFields(value, kind === 'error' ? keys.filter((key) => key !== 'stack') : keys);
    }
    const symbols = Object.getOwnPropertySymbols(value);
    copy.hasSymbols = symbols.length > 0;
    if (copy.hasSymbols) this.fillFields(value, symbols);
  }

  private fillItems(collection: object, kind: 'map' | 'set'): void {
    if (kind === 'map') {
      const entries = [...Map.prototype.entries.call(collection)];
      Map.prototype.clear.call(collection);
      for (const [key, value] of entries) {
        Map.prototype.set.call(collection, this.copy(key), this.copy(value));
      }
    } else {
      const values = [...Set.prototype.values.call(collection)];
      Set.prototype.clear.call(collection);
      for (const value of values) Set.prototype.add.call(collection, this.copy(value));
    }
  }

  private fillFields(copy: Fields, keys: readonly PropertyKey[]): void {
    for (const key of keys) {
      const value = copy[key];
      if (typeof value === 'object' && value !== null) copy[key] = this.copy(value);
    }
  }
}

function withPrototypeOf(original: object, shell: object): object {
  const prototype = Object.getPrototypeOf(original) as object | null;
  if (prototype !== Object.getPrototypeOf(shell)) Object.setPrototypeOf(shell, prototype);
  return shell;
}

function like(original: object, shell: object): object {
  return withPrototypeOf(original, withFieldsOf(original, shell));
}

/** A real error, since a captor may hand it to the test. Formatting a stack is slow, so that waits. */
function errorLike(original: Error): object {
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
