import type { DependencyRequest } from '../index.js';
import { prototypesOf } from '../support/values.js';

/** The prototypes of the dependency's class, its own first, without `Object.prototype`. */
export function classPrototypes(request: DependencyRequest): object[] {
  return prototypesOf(request.class?.prototype);
}

/** The member names that the dependency's class and declared type are known to have. */
export function memberNames(request: DependencyRequest): Set<string> {
  const { type } = request.type;
  const declared = type.kind === 'object' || type.kind === 'function' ? type.members : undefined;
  const names = new Set([
    ...classPrototypes(request).flatMap((prototype) => Object.getOwnPropertyNames(prototype)),
    ...(declared ?? []).filter(({ hidden }) => !hidden).map(({ name }) => name),
  ]);
  names.delete('constructor');
  return names;
}
