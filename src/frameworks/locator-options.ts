import { MockwireError, type Token } from '../index.js';
import { invalidArgument } from '../support/errors.js';
import { checkOptions } from '../support/options.js';

/** Options of `addLocator()`. */
export interface LocatorOptions {
  /** What a lookup gets when the test has nothing for the token. The default is `'mock'`. */
  unbound?: 'mock' | 'refuse' | undefined;
  /** The token that the code injects the locator by, if not the usual one. */
  token?: Token | undefined;
}

export function mocksUnbound(options: LocatorOptions): boolean {
  checkOptions('addLocator()', options, ['unbound', 'token']);
  const { unbound = 'mock' } = options;
  if (unbound !== 'mock' && unbound !== 'refuse')
    throw invalidArgument("The option unbound must be 'mock' or 'refuse'.");
  return unbound === 'mock';
}

/** The value, or its promise where making it is async. */
export function valueOrPromise(handle: { get(): unknown; getAsync(): Promise<unknown> }): unknown {
  try {
    return handle.get();
  } catch (error) {
    if (error instanceof MockwireError && error.code === 'ASYNC_REQUIRED') return handle.getAsync();
    throw error;
  }
}
