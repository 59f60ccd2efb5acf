import type { DeepPartial } from './matchers/arg.js';

/**
 * Gives that very object, typed as whatever its place wants. The members that it has are checked at
 * any depth.
 *
 * @example users.setup((x) => x.find(1)).resolves(fromPartial({ id: 1 }));
 */
export function fromPartial<T>(part: NoInfer<DeepPartial<T>>): T {
  return part as T;
}
