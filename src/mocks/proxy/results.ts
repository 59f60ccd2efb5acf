import { nonNullable, type TypeDescriptor } from '../../reflection/descriptor.js';
import { argumentsMatch, type Call } from '../calls/call.js';
import { MockNode } from '../node.js';

/** Calls that differ only deep down share a fingerprint; this keeps their lookup linear. */
const MAX_CANDIDATES = 50;

/** The nested mock that a call returns: the same one for equal arguments. */
export function resultNode(call: Call, type: TypeDescriptor): MockNode {
  const { node } = call;
  const key = fingerprint(call.args, 2);
  let bucket = node.results?.get(key);
  if (!bucket) (node.results ??= new Map()).set(key, (bucket = []));

  let result = bucket.slice(-MAX_CANDIDATES).find(({ origin }) => origin && isRepeat(origin, call));
  if (!result) {
    result = new MockNode(node.state, node, undefined, call);
    result.type = type;
    bucket.push(result);
  }
  return (call.result = result);
}

function isRepeat(earlier: Call, call: Call): boolean {
  try {
    return argumentsMatch(earlier.args, call);
  } catch {
    // Arguments that cannot be compared must not break the call that they were passed to.
    return false;
  }
}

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

/** What an extension offers for an unconfigured member: the same value for equal calls. */
export function offeredValue(
  node: MockNode,
  call: Call | undefined,
  type: TypeDescriptor,
): { value: unknown } | undefined {
  const awaited = type.kind === 'promise' ? type.value : type;
  if (awaited.kind === 'unknown' || awaited.kind === 'undefined') return undefined;
  const holder = call ? resultNode(call, nonNullable(awaited)) : node;
  const name = typeof node.name === 'string' ? node.name : node.state.name;
  const offered = holder.stored ?? node.state.context.answer?.(name, awaited);
  if (!offered) return undefined;
  holder.stored = { value: offered.value, rank: -Infinity };
  return { value: awaited === type ? offered.value : Promise.resolve(offered.value) };
}
