// The values that calls and reads get when no answer gives one.
import { UNKNOWN, nonNullable, type TypeDescriptor } from '../../reflection/descriptor.js';
import { argumentsMatch, type RecordedArguments } from '../calls/arguments.js';
import type { Call } from '../calls/call.js';
import { MockNode } from '../node.js';
import type { MockState } from '../state.js';
import { emptyValue } from './empty.js';

/** Calls that differ only deep down share a fingerprint. Trying only the latest keeps that linear. */
const MAX_CANDIDATES = 50;

export function resultType({ type }: MockNode): TypeDescriptor {
  return type.kind === 'function' ? type.returns : UNKNOWN;
}

/** The result of a call, or without one the value of a property: a supplied one, or the empty one. */
export function unconfiguredValue(
  mock: MockState,
  node: MockNode,
  call: Call | undefined,
): unknown {
  const declared = call ? resultType(node) : node.type;
  const supplied = suppliedValue(mock, node, call, declared);
  if (supplied) return supplied.value;
  if (call) call.madeUp = truthyPart(declared);
  return emptyValue(declared, (type, needed) => {
    if (!needed && mock.context.behavior.unconfiguredReturns !== 'mock') return undefined;
    if (call) return mock.instanceFor(resultNode(call, type));
    // The nested mock may stand for what a promise holds, or for one case of a union.
    if (type !== nonNullable(node.type)) node.retype(type);
    return mock.instanceFor(node);
  });
}

/** The awaited type, if code that tests its empty value would take that for a find or a fault. */
function truthyPart(type: TypeDescriptor): TypeDescriptor | undefined {
  if (type.kind === 'promise') return truthyPart(type.value);
  const isObject = type.kind === 'object' && type.described === true;
  return isObject || (type.kind === 'platform' && type.platform === 'Error') ? type : undefined;
}

/** What an extension supplies for the member. Equal calls get the same value. */
function suppliedValue(
  mock: MockState,
  node: MockNode,
  call: Call | undefined,
  type: TypeDescriptor,
): { value: unknown } | undefined {
  const { supplyValue } = mock.context;
  const awaited = type.kind === 'promise' ? type.value : type;
  if (!supplyValue || awaited.kind === 'unknown' || awaited.kind === 'undefined') return undefined;
  const holder = mock.members.of(call ? resultNode(call, nonNullable(awaited)) : node);
  const name = typeof node.name === 'string' ? node.name : mock.name;
  const supplied = (holder.unconfigured ??= supplyValue(name, awaited));
  if (!supplied) return undefined;
  return { value: awaited === type ? supplied.value : Promise.resolve(supplied.value) };
}

/** The nested mock that a call returns: the same one for equal arguments. */
export function resultNode(call: Call, type: TypeDescriptor): MockNode {
  const { node } = call;
  const results = node.resultsFor(fingerprint(call.args, 2));
  let result = results
    .slice(-MAX_CANDIDATES)
    .find(({ origin }) => origin && isRepeat(origin, call));
  if (!result) results.push((result = new MockNode(node.mock, type, node, undefined, call)));
  return (call.result = result);
}

function isRepeat(earlier: RecordedArguments, call: Call): boolean {
  try {
    return argumentsMatch(earlier.args, call);
  } catch {
    // Arguments that cannot be compared must not break the call that they were passed to.
    return false;
  }
}

/** A short text that equal arguments share, and that most different ones do not. */
function fingerprint(value: unknown, depth: number): string {
  if (typeof value === 'string') return value.slice(0, 100);
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'object' || value === null || depth === 0) return '';
  try {
    if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return '';
    const parts = Object.values(value)
      .slice(0, 100)
      .map((part) => fingerprint(part, depth - 1));
    return parts.toSorted().join('');
  } catch {
    return '';
  }
}
