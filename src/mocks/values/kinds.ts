import { isNative } from '../../reflection/source.js';
import { types } from '../../support/builtins.js';
import { prototypesOf } from '../../support/values.js';
import { nodeOf } from '../brand.js';

export { bytesOf } from '../../support/bytes.js';

/** Decides how an object is copied, compared and printed. An `opaque` one equals only itself. */
export type Kind =
  | 'plain'
  | 'instance'
  | 'array'
  | 'map'
  | 'set'
  | 'date'
  | 'regexp'
  | 'boxed'
  | 'bytes'
  | 'error'
  | 'url'
  | 'entries'
  | 'opaque';

export type Fields = Record<PropertyKey, unknown>;

export function kindOf(value: object): Kind {
  if (nodeOf(value)) return 'opaque';
  if (Array.isArray(value)) return 'array';
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return 'plain';
  if (types.isDate(value)) return 'date';
  if (types.isMap(value)) return 'map';
  if (types.isSet(value)) return 'set';
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) return 'bytes';
  if (types.isNativeError(value) || value instanceof Error) return 'error';
  if (types.isRegExp(value)) return 'regexp';
  if (types.isBoxedPrimitive(value)) return 'boxed';
  if (types.isPromise(value)) return 'opaque';
  // Another realm's Object.prototype: Jest runs tests in a realm of their own.
  if (prototypesOf(prototype).length === 0) return 'plain';

  const tag = (value as Fields)[Symbol.toStringTag];
  if (tag === 'URL') return 'url';
  if (tag === 'URLSearchParams' || tag === 'Headers' || tag === 'FormData') return 'entries';
  if (tag === 'Blob' || tag === 'File' || tag === 'Request' || tag === 'Response') return 'opaque';
  if (typeof tag === 'string' && isBrowserObject(prototype, tag)) return 'opaque';
  const getters = stateGetters(prototype);
  const hidesState = tag !== undefined || getters !== undefined;
  return hidesState && !getters?.length && keysOf(value).length === 0 ? 'opaque' : 'instance';
}

/**
 * An element or an event keeps its state inside the browser. Its few keys, such as `isTrusted` or
 * those that React adds, would make different ones equal. A class that extends EventTarget or a weak
 * collection is the user's, and has its state in its fields.
 */
function isBrowserObject(prototype: object, tag: string): boolean {
  if (!(tag in globalThis) || /^(?:EventTarget$|Weak)/.test(tag)) return false;
  const tagged = prototypesOf(prototype).find((each) => Object.hasOwn(each, Symbol.toStringTag));
  return typeof tagged?.constructor === 'function' && isNative(tagged.constructor);
}

/** Own enumerable keys, symbols included. */
export function keysOf(value: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(value);
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (Object.prototype.propertyIsEnumerable.call(value, symbol)) keys.push(symbol);
  }
  return keys;
}

const ERROR_FIELDS = ['name', 'message', 'cause', 'errors'];

/** The state of an object that its enumerable keys do not show. */
export function hiddenKeysOf(value: object, kind: Kind): readonly string[] {
  if (kind === 'error') return ERROR_FIELDS;
  return (kind === 'instance' && stateGetters(Object.getPrototypeOf(value) as object)) || [];
}

export function readHidden(value: object, key: string): unknown {
  try {
    const found = (value as Fields)[key];
    // A getter such as `negated` makes a new instance on each read, without end.
    const derived =
      key !== 'cause' &&
      typeof found === 'object' &&
      found !== null &&
      Object.getPrototypeOf(found) === Object.getPrototypeOf(value);
    return derived ? undefined : found;
  } catch {
    return undefined;
  }
}

const gettersByPrototype = new WeakMap<object, readonly string[] | undefined>();

/**
 * The getters of a class with `#private` members, which are the only view of that state.
 * Without them, two such instances would be equal whatever they hold.
 */
function stateGetters(prototype: object): readonly string[] | undefined {
  if (gettersByPrototype.has(prototype)) return gettersByPrototype.get(prototype);
  const chain = prototypesOf(prototype);
  const hasPrivateState = chain.some(
    ({ constructor }) =>
      typeof constructor === 'function' &&
      /\bthis\.#|PrivateField(?:Get|Set|Init)|__private(?:Get|Set|Add)/.test(
        Function.prototype.toString.call(constructor),
      ),
  );
  const getters = hasPrivateState
    ? chain.flatMap((holder) =>
        Object.entries(Object.getOwnPropertyDescriptors(holder))
          .filter(([, descriptor]) => descriptor.get !== undefined)
          .map(([name]) => name),
      )
    : undefined;
  gettersByPrototype.set(prototype, getters);
  return getters;
}

export function classNameOf(value: object): string {
  const name: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return typeof name === 'string' && name !== '' ? name : 'Object';
}
