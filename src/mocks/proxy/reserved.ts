import { classOf } from '../../reflection/links.js';
import { isClosed, type Member, type MemberName } from '../../reflection/members.js';
import { noItems, noItemsAsync } from '../../reflection/platform.js';
import type { MockNode } from '../node.js';
import { thenOf } from './then.js';

export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** Never the class's own: a mock must be safe to await and print, strict or not. */
const ALWAYS = new Set<MemberName>([
  'then', // await, Promise.resolve, Inversify and Nest
  'toJSON', // JSON.stringify, pretty-format
  'toString', // string conversion
  'valueOf',
  Symbol.toPrimitive,
  Symbol.toStringTag,
  INSPECT,
]);

/** Asked of any object; a nested mock in their place would be taken for a yes. */
const UNLESS_DECLARED = new Set<MemberName>([
  'asymmetricMatch', // equality in Vitest and Jest
  '$$typeof', // their React and matcher printers
  'nodeType', // their DOM printers
  'tagName',
  'hasAttribute',
  '_isMockFunction', // their mock printers
  '@@__IMMUTABLE_ITERABLE__@@', // their Immutable.js printers
  '@@__IMMUTABLE_RECORD__@@',
  '__esModule', // module interop
  'prototype',
  ...Object.getOwnPropertyNames(Object.prototype),
]);

/** On the mock itself these are likely members, unless it is known to be a function. */
const OF_FUNCTIONS = new Set<MemberName>(['call', 'apply', 'bind', 'length']);

export function isReserved(
  parent: MockNode,
  name: MemberName,
  member: Member | undefined,
): boolean {
  if (ALWAYS.has(name)) return true;
  if (member) return false;
  if (isClosed(parent.type)) return true;
  if (typeof name === 'symbol') return name !== Symbol.dispose && name !== Symbol.asyncDispose;
  if (OF_FUNCTIONS.has(name)) {
    return parent.type.kind === 'function' || (parent.type.kind === 'unknown' && parent.depth > 0);
  }
  return UNLESS_DECLARED.has(name);
}

/** What a reserved member of `node` reads as. */
export function reservedValue(node: MockNode, name: MemberName): unknown {
  switch (name) {
    case 'toString':
    case 'toJSON':
    case INSPECT:
      return () => node.toString();
    case 'then':
      return thenOf(node);
    case 'constructor':
      return classOf(node.type) ?? Object;
    case '__proto__':
      return Object.getPrototypeOf(node.proxy);
    case 'length':
      return typeof node.proxy === 'function' ? 0 : undefined;
    // An injected class has no prototype to go by.
    case Symbol.hasInstance:
      return typeof node.proxy === 'function'
        ? (value: object) => node.constructed?.has(value) ?? false
        : undefined;
    // Equality takes two empty iterables for equal, but compares functions by identity.
    case Symbol.iterator:
      return typeof node.proxy === 'function' ? noItems : undefined;
    case Symbol.asyncIterator:
      return typeof node.proxy === 'function' ? noItemsAsync : undefined;
    default:
      return Reflect.get(
        OF_FUNCTIONS.has(name) && typeof node.proxy === 'function'
          ? Function.prototype
          : Object.prototype,
        name,
      );
  }
}

/** The method that a reserved member has by itself, such as `toString`. */
export function builtInMethod({ parent, name }: MockNode): Function | undefined {
  if (!parent || name === undefined || name === 'constructor' || name === '__proto__')
    return undefined;
  const value = reservedValue(parent, name);
  return typeof value === 'function' ? value : undefined;
}

/** Whether a reserved member is one that the type lacks. */
export function isAbsent({ parent, name, member }: MockNode): boolean {
  return (
    !member &&
    !!parent &&
    name !== undefined &&
    isClosed(parent.type) &&
    !ALWAYS.has(name) &&
    reservedValue(parent, name) === undefined
  );
}
