import { isObjectLike } from '../support/values.js';

/** The key under which a mock's instance, and each nested mock, gives its node. */
export const NODE: unique symbol = Symbol.for('mockwire.node');

/** As much of a node as is needed by code that meets a mock among other values. */
export interface BrandedNode {
  readonly instance: object | undefined;
  readonly mock: { readonly name: string; readonly isPartial: boolean };
  toString(): string;
}

/** The node behind a value, if that value is a mock's instance or one of its nested mocks. */
export function nodeOf(value: unknown): BrandedNode | undefined {
  if (!isObjectLike(value)) return undefined;
  try {
    const node = (value as { [NODE]?: BrandedNode })[NODE];
    // The proxies of other libraries give something for every key, so the node must point back.
    return node?.instance === value ? node : undefined;
  } catch {
    return undefined;
  }
}
