// The values that calls and reads get when no answer gives one.
import {
  isSameType,
  isService,
  nonNullable,
  withoutPromise,
  type OverloadType,
  type TypeDescriptor,
} from '../../reflection/descriptor.js';
import { argumentsMatch, type RecordedArguments } from '../calls/arguments.js';
import type { Call } from '../calls/call.js';
import { MockNode } from '../node.js';
import type { MockState } from '../state.js';
import { runCallback } from './callbacks.js';
import { emitterMethod } from './emitters.js';
import { emptyValue } from './empty.js';
import { asDeclared, overloadFor } from './overloads.js';
import { streamMethod } from './streams.js';
import { noteIdleCall } from '../doubts/callbacks.js';

/** Calls that differ only deep down share a fingerprint. Trying only the latest keeps that linear. */
const MAX_CANDIDATES = 50;

/** Whether a call of that overload gives the object that it is called on. */
export function isSelf(node: MockNode, { self, returns }: OverloadType): boolean {
  return node.name !== undefined && (self === true || standsForThis(node, withoutPromise(returns)));
}

/** A property such as `json: Send<Body, this>` has lost `this` to the type of its owner. */
export function standsForThis({ member, parent }: MockNode, type: TypeDescriptor): boolean {
  return member?.usesThis === true && !!parent && isSameType(type, nonNullable(parent.type));
}

/** What a property gives with no answer. */
export function unconfiguredValue(mock: MockState, node: MockNode): unknown {
  if (standsForThis(node, node.type)) return mock.instanceFor(node.parent);
  return madeUpValue(mock, node, undefined, node.type);
}

/** What a call gives with no answer: what its type says that it must be, or else a made-up value. */
export function unconfiguredResult(mock: MockState, call: Call, args: unknown[]): unknown {
  const { node } = call;
  const working = emitterMethod(mock, node) ?? streamMethod(mock, node);
  if (working) return Reflect.apply(working, undefined, args);

  const overload = overloadFor(node, args);
  const { callback, gathers, returns } = overload;
  if (isSelf(node, overload)) return asDeclared(node, args, () => mock.instanceFor(node.parent));
  const work = callback && args[callback.position];
  if (callback && typeof work === 'function')
    return asDeclared(node, args, () => runCallback(mock, node, callback, work));
  if (gathers && Array.isArray(args[0])) return Promise.all(args[0]);
  const product = withoutPromise(returns);
  const isProvider = node === mock.root && product.kind === 'object' && isService(product);
  const chosen = isProvider && mock.context.dependencies.chosenFor(product);
  if (chosen) return asDeclared(node, args, () => chosen.value);
  noteIdleCall(mock, call, returns);
  return madeUpValue(mock, node, call, returns);
}

/** What a call gives when a setup goes on from its result. */
export function nextInChain(mock: MockState, call: Call, args: unknown[]): object {
  const { node } = call;
  const overload = overloadFor(node, args);
  const isLink = isSelf(node, overload) && overload.returns.kind !== 'promise';
  return mock.instanceFor(isLink ? node.parent : resultNode(call, nonNullable(overload.returns)));
}

/**
 * A supplied value, or the empty one, for a call or without one for a property. For what a query
 * gives `onAwait`, the call already has its result, so a nested mock is kept at `node` itself.
 */
export function madeUpValue(
  mock: MockState,
  node: MockNode,
  call: Call | undefined,
  declared: TypeDescriptor,
  onAwait = false,
): unknown {
  const maker = onAwait ? undefined : call;
  const supplied = suppliedValue(mock, node, maker, declared);
  if (supplied) return supplied.value;
  if (call) call.madeUp = truthyPart(declared);
  return emptyValue(declared, (type, needed) => {
    if (!needed && mock.context.behavior.unconfiguredReturns !== 'mock') return undefined;
    if (maker) return mock.instanceFor(resultNode(maker, type));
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
  const awaited = withoutPromise(type);
  if (!supplyValue || awaited.kind === 'unknown' || awaited.kind === 'undefined') return undefined;
  const holder = mock.members.of(call ? resultNode(call, nonNullable(awaited)) : node);
  const name = typeof node.name === 'string' ? node.name : mock.name;
  const supplied = (holder.unconfigured ??= supplyValue(name, awaited, call !== undefined));
  if (!supplied) return undefined;
  return { value: awaited === type ? supplied.value : Promise.resolve(supplied.value) };
}

/** The nested mock that a call returns: the same one for equal arguments. */
function resultNode(call: Call, type: TypeDescriptor): MockNode {
  const { node } = call;
  const results = node.resultsFor(fingerprint(call.args, 2));
  let result = results
    .slice(-MAX_CANDIDATES)
    .find(({ origin }) => origin && isRepeat(origin, call));
  if (!result) results.push((result = new MockNode(node.mock, type, node, undefined, call)));
  result.startChain();
  return (call.result = result);
}

function isRepeat(earlier: RecordedArguments, call: Call): boolean {
  try {
    return argumentsMatch(earlier.args, call, undefined, 'passive');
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
    const parts = Object.keys(value)
      .slice(0, 100)
      .map((key) => fingerprint(Object.getOwnPropertyDescriptor(value, key)?.value, depth - 1));
    return parts.toSorted().join('');
  } catch {
    return '';
  }
}
