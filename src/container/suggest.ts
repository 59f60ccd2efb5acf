// Gives the engine's suggestions what they need from the mocker: the names of its mocks, and its code.
import type { MockState } from '../mocks/state.js';
import { Suggestions, type Suggestion } from '../mocks/suggest/lines.js';
import { isIdentifier, primitiveText, quote } from '../mocks/suggest/literals.js';
import { isParameterToken, isTypeToken, tokenName, type Token } from '../reflection/token.js';
import { isObjectLike, prototypesOf } from '../support/values.js';
import type { Container } from './container.js';
import { mockOfName } from './mock-of.js';

/** Each value that a tracked mock made up, oldest first, with the statement that would give the same. */
export function suggestedSetups(container: Container): Suggestion[] {
  return suggestionsOf(container).setups();
}

export function suggest(container: Container): string {
  const suggestions = suggestionsOf(container);
  const setups = new Set(suggestions.setups().map(({ setup }) => setup));
  const part = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [[title, ...lines].join('\n')] : [];
  return [
    ...part('// Before the code runs:', [...setups]),
    ...part('// After it has run:', suggestions.checks()),
  ].join('\n\n');
}

function suggestionsOf(container: Container): Suggestions {
  let words: Set<string> | undefined;
  return new Suggestions(container.slots.mocks(), {
    handleOf: (mock) => handleOf(container, mock),
    isNamed: (member) => !isIdentifier(member) || (words ??= wordsInCode(container)).has(member),
  });
}

/** Watching the reads of a plain result would change it, so the words of the built classes stand in for those. */
function wordsInCode({ built }: Container): Set<string> {
  const classes = built
    .flatMap(({ value }) => (isObjectLike(value) ? prototypesOf(value) : []))
    .map((prototype): unknown => Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value)
    .filter((cls) => typeof cls === 'function');
  return new Set(classes.flatMap((cls) => Function.prototype.toString.call(cls).split(/[^\w$]+/)));
}

function handleOf(container: Container, mock: MockState): string {
  const field = mockOfName(container, mock);
  if (field !== undefined) return `mockOf(${quote(field)})`;
  const { token, key } = mock;
  const options = key === undefined ? '' : `{ key: ${valueText(key)} }`;
  if (isTypeToken(token)) return `mocker.getOrCreateMock<${tokenName(token)}>(${options})`;
  const { described, name } = mock.root.type;
  const type = typeof token === 'string' && described && name ? `<${name}>` : '';
  return `mocker.getOrCreateMock${type}(${tokenText(token)}${options && `, ${options}`})`;
}

function tokenText(token: Token): string {
  if (typeof token === 'string') return quote(token);
  if (typeof token === 'symbol') return valueText(token);
  if (!isParameterToken(token)) return tokenName(token);
  return `parameter(${token.owner.name}, ${valueText(token.position)})`;
}

/** A symbol of the project's own is most likely held by a constant of its name. */
function valueText(value: string | number | boolean | symbol): string {
  return primitiveText(value) ?? (value as symbol).description ?? 'token';
}
