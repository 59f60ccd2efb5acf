import { shared } from '../../support/shared.js';

const symbols = shared('typediTokens', () => new WeakMap<object, symbol>());

/**
 * The symbol that stands for an instance of TypeDI's `Token`, or `undefined` for any other value.
 * It goes by shape, since the library may be loaded twice.
 */
export function symbolOfTypediToken(value: unknown): symbol | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const isToken = value.constructor?.name === 'Token' && Object.keys(value).join() === 'name';
  return isToken || symbols.has(value) ? symbolFor(value) : undefined;
}

/** TypeDI compares tokens by identity, so two with the same name get two symbols. */
export function symbolFor(token: { readonly name?: string }): symbol {
  let symbol = symbols.get(token);
  if (!symbol) symbols.set(token, (symbol = Symbol(token.name ?? 'Token')));
  return symbol;
}
