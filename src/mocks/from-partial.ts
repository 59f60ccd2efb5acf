import type { DeepPartial, NamesOf } from './matchers/arg.js';

/**
 * Gives that very object, typed as whatever its place wants. The members that it has are checked at
 * any depth.
 *
 * @example users.setup((x) => x.find(1)).resolves(fromPartial({ id: 1 }));
 */
export function fromPartial<T = never>(part: NoInfer<DeepPartial<T>>): T;
/** The same, where the place has no type yet, because the method infers it from its argument. */
export function fromPartial<T = undefined, S = never>(
  part: [T] extends [undefined] ? S : NoInfer<DeepPartial<T>>,
): [T] extends [undefined] ? NamesOf<S> : T;
export function fromPartial(part: unknown): unknown {
  return part;
}
