import type { DependencyRequest } from '../index.js';

/** The prototypes of the dependency's class, its own first, without `Object.prototype`. */
export function prototypesOf(request: DependencyRequest): object[] {
  const found: object[] = [];
  let next: unknown = request.class?.prototype;
  while (typeof next === 'object' && next !== null && Object.getPrototypeOf(next) !== null) {
    found.push(next);
    next = Object.getPrototypeOf(next);
  }
  return found;
}

/** The member names that the dependency's class and declared type are known to have. */
export function memberNames(request: DependencyRequest): Set<string> {
  const { type } = request.type;
  const declared = type.kind === 'object' || type.kind === 'function' ? type.members : undefined;
  const names = new Set([
    ...prototypesOf(request).flatMap((prototype) => Object.getOwnPropertyNames(prototype)),
    ...(declared ?? []).filter(({ hidden }) => !hidden).map(({ name }) => name),
  ]);
  names.delete('constructor');
  return names;
}
