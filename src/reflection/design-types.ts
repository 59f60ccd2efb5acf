import { UNKNOWN, type TypeDescriptor } from './descriptor.js';
import { platformClass } from './platform.js';
import { tokenName, type Class } from './token.js';

const types = new WeakMap<object, TypeDescriptor>([
  [Object, UNKNOWN],
  [String, { kind: 'string' }],
  [Number, { kind: 'number' }],
  [Boolean, { kind: 'boolean' }],
  [BigInt, { kind: 'bigint' }],
  [Symbol, { kind: 'symbol' }],
  [Array, { kind: 'array', element: UNKNOWN }],
  [Promise, { kind: 'promise', value: UNKNOWN }],
  [Function, { kind: 'function', returns: UNKNOWN }],
]);

/** Describes a class, or whatever else `emitDecoratorMetadata` wrote for a type. */
export function describeDesignType(value: unknown): TypeDescriptor {
  if ((typeof value !== 'function' && typeof value !== 'object') || value === null) return UNKNOWN;
  let type = types.get(value);
  if (!type) {
    type = typeof value === 'function' ? describeClass(value as Class) : describeEnum(value);
    types.set(value, type);
  }
  return type;
}

function describeClass(cls: Class): TypeDescriptor {
  const name = tokenName(cls);
  return platformClass(name) === cls
    ? { kind: 'platform', platform: name, name, class: cls }
    : { kind: 'object', name, class: cls };
}

/** Compilers that see one file at a time emit the enum object itself for an imported enum. */
function describeEnum(object: object): TypeDescriptor {
  const members = object as Record<string, unknown>;
  const values = Object.entries(members)
    .filter(([name, value]) => !(typeof value === 'string' && members[value] === Number(name)))
    .map(([, value]) => value);
  const isEnum = values.every((value) => typeof value === 'string' || typeof value === 'number');
  return isEnum && values.length > 0 ? { kind: 'enum', values } : UNKNOWN;
}
