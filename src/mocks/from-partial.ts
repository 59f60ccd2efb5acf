import type { DeepPartial, NamesOf } from './matchers/arg.js';

declare const PART: unique symbol;

/** A part whose place did not say which type it wants. The answer that holds it checks it. */
interface Part<S> {
  readonly [PART]: S;
}

interface Emitting<V> {
  subscribe: Function;
  forEach(next: (value: V) => void, ...rest: never[]): Promise<void>;
}

/** What rxjs's `of(fromPartial(...))` gives in place of the observable `R`. It is never a subject. */
export type OfParts<R> = 0 extends 1 & R
  ? never
  : R extends Emitting<infer V>
    ? 'next' extends keyof R
      ? never
      : Emitting<Part<DeepPartial<V>>>
    : never;

/** Any value. As a constraint, it keeps literal types, and does not make arrays read-only. */
type Literal = '' | 0 | boolean | {} | null | undefined | [] | { [key: string]: Literal };

/**
 * Gives that very object, typed as whatever its place wants. The members that it has are checked at
 * any depth.
 *
 * @example users.setup((x) => x.find(1)).resolves(fromPartial({ id: 1 }));
 */
export function fromPartial<T = never>(part: NoInfer<DeepPartial<T>>): T;
/** The same, as the argument of rxjs's `of`, whose first overload takes `null`. */
export function fromPartial<T = never, S extends Literal = never>(
  part: [T] extends [never] ? never : [T] extends [null] ? ([null] extends [T] ? S : never) : never,
): [S] extends [never] ? T : Part<S>;
/** The same, where the place has no type yet, because the method infers it from its argument. */
export function fromPartial<T = undefined, S = never>(
  part: [T] extends [undefined] ? S : NoInfer<DeepPartial<T>>,
): [T] extends [undefined] ? NamesOf<S> : T;
export function fromPartial(part: unknown): unknown {
  return part;
}
