// The rules for calls that are steps of a chain.
import {
  isSameType,
  nonNullable,
  withoutPromise,
  type OverloadType,
  type TypeDescriptor,
} from '../../reflection/descriptor.js';
import type { MockNode } from '../node.js';
import { asResultOf } from '../proxy/overloads.js';
import { givesLink } from './links.js';
import { resultNode } from './nested.js';
import type { CallRequest, Rule } from './request.js';

/** Whether a call of that overload gives the object that it is called on. */
export function isSelf(node: MockNode, { self, returns }: OverloadType): boolean {
  return node.name !== undefined && (self === true || standsForThis(node, withoutPromise(returns)));
}

/** A property such as `json: Send<Body, this>` has lost `this` to the type of its owner. */
export function standsForThis({ member, parent }: MockNode, type: TypeDescriptor): boolean {
  return member?.usesThis === true && !!parent && isSameType(type, nonNullable(parent.type));
}

/** A method that returns `this` gives the object that it was called on. */
export const owner: Rule = ({ mock, node, signature }) =>
  isSelf(node, signature)
    ? { value: asResultOf(signature, () => mock.instanceFor(node.parent)) }
    : undefined;

/** A call from which a setup goes on gives the nested mock on which that setup continues. */
export const nextInChain: Rule = (request) => {
  const { mock, node, call, match } = request;
  if (!match || match.ends) return undefined;
  const { signature } = request;
  const { returns } = signature;
  const givesOwner = isSelf(node, signature) && returns.kind !== 'promise';
  const next = givesOwner ? node.parent : resultNode(call, nonNullable(returns), returns);
  return { value: mock.instanceFor(next) };
};

/** Whether the call is a link in a chain that a setup goes on with, and which that setup may leave out. */
export function isLeftOutOfSetup(request: CallRequest): boolean {
  const { mock, node, signature } = request;
  if (!node.parent?.parent) return false;
  const isLink = isSelf(node, signature) || givesLink(node, signature.returns);
  return isLink && mock.setups.leadThrough(node.parent);
}
