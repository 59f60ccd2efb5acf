import { types } from 'node:util';
import { hasPlainPrototype } from '../../support/values.js';

const MAX_DEPTH = 50;

export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return isObject(value) && hasPlainPrototype(value);
}

/** A deep copy. What may have state that cannot be copied, such as a URL or a mock, is kept. */
export function copyOf<T>(root: T): T {
  const seen = new Map<object, unknown>();
  const copy = (value: unknown, depth: number): unknown => {
    if (!isObject(value) || depth > MAX_DEPTH || types.isProxy(value)) return value;
    if (seen.has(value)) return seen.get(value);
    const inner = (item: unknown): unknown => copy(item, depth + 1);
    if (types.isDate(value)) return new Date(value.getTime());
    if (Buffer.isBuffer(value)) return Buffer.from(value);
    if (types.isMap(value)) {
      const map = new Map<unknown, unknown>();
      seen.set(value, map);
      for (const [key, item] of value) map.set(key, inner(item));
      return map;
    }
    if (types.isSet(value)) {
      const set = new Set<unknown>();
      seen.set(value, set);
      for (const item of value) set.add(inner(item));
      return set;
    }
    const keys = Object.keys(value);
    const isData = keys.length > 0 && Object.prototype.toString.call(value) === '[object Object]';
    if (!Array.isArray(value) && !isPlain(value) && !isData) return value;
    const result = Array.isArray(value)
      ? Array.from({ length: value.length })
      : (Object.create(Object.getPrototypeOf(value) as object | null) as object);
    seen.set(value, result);
    for (const key of keys) {
      Object.defineProperty(result, key, {
        value: inner(read(value, key)),
        enumerable: true,
        writable: true,
        configurable: true,
      });
    }
    return result;
  };
  return copy(root, 0) as T;
}

/** A getter that throws must not break the code that logs. */
function read(owner: object, key: string): unknown {
  try {
    return Reflect.get(owner, key);
  } catch (error) {
    return error;
  }
}
