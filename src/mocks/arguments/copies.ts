import { appended } from '../../support/values.js';
import { bytesOf, hiddenKeysOf, kindOf, readHidden, type Fields, type Kind } from './kinds.js';

const MAX_COPIED_VALUES = 1000;
/** Up to this many objects, a scan beats making a Map. */
const SCAN_LIMIT = 16;

/** Shared, since `appended` never adds to an empty list. */
const NONE: never[] = [];

/** Copies of one call's arguments, and the way back to the objects that were passed. */
export class Copies {
  readonly args: unknown[];
  private originals: object[] = NONE;
  private copies: object[] = NONE;
  private kinds: Kind[] = NONE;
  private byOriginal: Map<object, object> | undefined = undefined;
  private byCopy: Map<object, object | undefined> | undefined = undefined;
  private budget = MAX_COPIED_VALUES;

  constructor(args: readonly unknown[]) {
    this.args = args.slice();
    for (let i = 0; i < args.length; i++) this.args[i] = this.copy(args[i]);
    // Breadth first, so that one huge argument does not use up the share of a small one.
    for (let i = 0; i < this.copies.length; i++) {
      this.fill(this.copies[i] as Fields, this.kinds[i] as Kind);
    }
    this.byOriginal = undefined;
    this.kinds = NONE;
  }

  /** The object that `copy` was made from; any other value comes back as it is. */
  originalOf(copy: unknown): unknown {
    if (typeof copy !== 'object' || copy === null) return copy;
    if (this.copies.length <= SCAN_LIMIT)
      return partnerOf(copy, this.copies, this.originals) ?? copy;
    this.byCopy ??= new Map(this.copies.map((made, i) => [made, this.originals[i]]));
    return this.byCopy.get(copy) ?? copy;
  }

  private copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const seen = this.byOriginal
      ? this.byOriginal.get(value)
      : partnerOf(value, this.originals, this.copies);
    if (seen) return seen;
    if (this.budget <= 0) return value;

    let kind: Kind;
    let shell: object | undefined;
    try {
      kind = kindOf(value);
      shell = this.shellOf(value, kind);
    } catch {
      // A throwing getter or a revoked proxy must not break the call that it was passed to.
      return value;
    }
    if (!shell) return value;
    this.originals = appended(this.originals, value);
    this.copies = appended(this.copies, shell);
    this.kinds = appended(this.kinds, kind);
    if (this.byOriginal) this.byOriginal.set(value, shell);
    else if (this.copies.length > SCAN_LIMIT) {
      this.byOriginal = new Map(this.originals.map((o, i) => [o, this.copies[i] as object]));
    }
    return shell;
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
        if (!this.afford(Object.keys(value).length)) return undefined;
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

  private fill(copy: Fields, kind: Kind): void {
    if (kind === 'bytes' || kind === 'url' || kind === 'entries') return;
    if (kind === 'map') {
      const entries = [...Map.prototype.entries.call(copy)];
      Map.prototype.clear.call(copy);
      for (const [key, value] of entries) {
        Map.prototype.set.call(copy, this.copy(key), this.copy(value));
      }
    } else if (kind === 'set') {
      const values = [...Set.prototype.values.call(copy)];
      Set.prototype.clear.call(copy);
      for (const value of values) Set.prototype.add.call(copy, this.copy(value));
    }
    // Listing all keys at once is several times slower, and only hidden state needs it.
    const keys = kind === 'plain' ? Object.keys(copy) : Object.getOwnPropertyNames(copy);
    this.fillFields(copy, kind === 'error' ? keys.filter((key) => key !== 'stack') : keys);
    this.fillFields(copy, Object.getOwnPropertySymbols(copy));
  }

  private fillFields(copy: Fields, keys: readonly PropertyKey[]): void {
    for (const key of keys) {
      const value = copy[key];
      if (typeof value === 'object' && value !== null) copy[key] = this.copy(value);
    }
  }
}

function partnerOf(
  item: object,
  among: readonly object[],
  partners: readonly object[],
): object | undefined {
  for (let i = 0; i < among.length; i++) if (among[i] === item) return partners[i];
  return undefined;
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
