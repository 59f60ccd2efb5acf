/** Any class: also an abstract one, or one with a private constructor. */
export type Class<T = unknown> =
  | (abstract new (...args: never[]) => T)
  | (Function & { prototype: T });
