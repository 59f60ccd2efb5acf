// The rules for calls that are steps of a chain.
import {
  isSameType,
  nonNullable,
  withoutPromise,
  type OverloadType,
  type TypeDescriptor,
} from '../../reflection/descriptor.js';
import type { MockNode } from '../node.js';
import { asDeclared } from '../proxy/overloads.js';
import { resultNode } from './nested.js';
import type { Rule } from './request.js';

/** Whether a call of that overload gives the object that it is called on. */
export function isSelf(node: MockNode, { self, returns }: OverloadType): boolean {
  return node.name !== undefined && (self === true || standsForThis(node, withoutPromise(returns)));
}

/** A property such as `json: Send<Body, this>` has lost `this` to the type of its owner. */
export function standsForThis({ member, parent }: MockNode, type: TypeDescriptor): boolean {
  return member?.usesThis === true && !!parent && isSameType(type, nonNullable(parent.type));
}

/** A method that returns `this` gives the object that it was called on. */
export const owner: Rule = ({ mock, node, args, signature }) =>
  isSelf(node, signature)
    ? { value: asDeclared(node, args, () => mock.instanceFor(node.parent)) }
    : undefined;

/** A call from which a setup goes on gives the nested mock on which that setup continues. */
export const nextInChain: Rule = (request) => {
  const { mock, node, call, match } = request;
  if (!match || match.ends) return undefined;
  const { signature } = request;
  const isLink = isSelf(node, signature) && signature.returns.kind !== 'promise';
  const next = isLink ? node.parent : resultNode(call, nonNullable(signature.returns));
  return { value: mock.instanceFor(next) };
};
