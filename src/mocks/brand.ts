import { shared } from '../support/shared.js';
import { sideField } from '../support/side-field.js';

/** As much of a node as is needed by code that meets a mock among other values. */
export interface BrandedNode {
  readonly instance: object | undefined;
  readonly mock: { readonly name: string; readonly isPartial: boolean };
  toString(): string;
}

/** Asking a value for its node would run the traps of a user's proxy. */
const nodes = shared('nodes', sideField<BrandedNode>);

/** Notes that the object is the instance of the node, or with no node that it has ceased to be. */
export function brand<T extends object>(instance: T, node: BrandedNode | undefined): T {
  nodes.set(instance, node);
  return instance;
}

/** The node behind a value, if that value is a mock's instance or one of its nested mocks. */
export function nodeOf(value: unknown): BrandedNode | undefined {
  return nodes.get(value);
}
