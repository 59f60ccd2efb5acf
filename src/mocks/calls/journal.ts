import { Copies } from '../values/copies.js';
import { isMatcher } from '../matchers/matcher.js';
import { Call } from './call.js';
import type { MockNode } from '../node.js';
import { matcherInCall } from '../messages/verification.js';

/** Enters a call or write in its mock's journal, with its arguments as they are now. */
export function journal(kind: 'call' | 'set', node: MockNode, args: unknown[]): Call {
  const call = args.some(isObject)
    ? callWithCopies(kind, node, args)
    : new Call(kind, node, args, undefined);
  node.state.record(call);
  return call;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function callWithCopies(kind: 'call' | 'set', node: MockNode, args: unknown[]): Call {
  const copies = new Copies(args);
  const call = new Call(kind, node, copies.args, copies);
  if (args.some(isMatcherValue)) throw matcherInCall(call);
  return call;
}

function isMatcherValue(value: unknown): boolean {
  try {
    return isObject(value) && isMatcher(value);
  } catch {
    return false;
  }
}
