/** The part of Node's `util.types` that the library uses. */
export interface TypeChecks {
  isAnyArrayBuffer(value: unknown): boolean;
  isBoxedPrimitive(value: unknown): boolean;
  isDate(value: unknown): boolean;
  isMap(value: unknown): boolean;
  isNativeError(value: unknown): boolean;
  isPromise(value: unknown): value is Promise<unknown>;
  isRegExp(value: unknown): boolean;
  isSet(value: unknown): boolean;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/**
 * Recognises a built-in class's instances, also from another frame. A prototype and a tag can both
 * be imitated, so the proof is that `member`, which throws for any other object, accepts the value.
 */
function instancesOf(name: string, member: string): (value: unknown) => boolean {
  const cls = Reflect.get(globalThis, name) as Function | undefined;
  // Most pages have no SharedArrayBuffer.
  if (!cls) return () => false;
  const descriptor = Reflect.getOwnPropertyDescriptor(cls.prototype as object, member);
  const proof = (descriptor?.get ?? descriptor?.value) as Function;
  return (value) => {
    try {
      // Throwing is slow, so only likely values are put to the proof.
      if (typeof value !== 'object' || !(value instanceof cls || tagOf(value) === name))
        return false;
      proof.call(value);
      return true;
    } catch {
      return false;
    }
  };
}

function instancesOfAny(names: string[], member: string): (value: unknown) => boolean {
  const checks = names.map((name) => instancesOf(name, member));
  return (value) => checks.some((check) => check(value));
}

/** For a runtime without `node:util`. */
export function portableTypes(): TypeChecks {
  return {
    isAnyArrayBuffer: instancesOfAny(['ArrayBuffer', 'SharedArrayBuffer'], 'byteLength'),
    isBoxedPrimitive: instancesOfAny(
      ['String', 'Number', 'Boolean', 'BigInt', 'Symbol'],
      'valueOf',
    ),
    isDate: instancesOf('Date', 'getTime'),
    isMap: instancesOf('Map', 'size'),
    isNativeError: (value) => tagOf(value) === 'Error',
    // The tag also holds for zone.js, which replaces the Promise class.
    isPromise: (value): value is Promise<unknown> => tagOf(value) === 'Promise',
    isRegExp: instancesOf('RegExp', 'source'),
    isSet: instancesOf('Set', 'size'),
  };
}
