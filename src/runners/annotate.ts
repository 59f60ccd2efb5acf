import { inspect } from 'util';

interface Texts {
  message: string;
  stack: string;
}

/** Several tests may throw one error object, and each must show its own snapshot alone. */
const originals = new WeakMap<object, Texts>();

/** Adds text to what was thrown. Gives a new error in place of a value that cannot take it. */
export function annotate(thrown: unknown, text: string): unknown {
  if (!hasTexts(thrown)) {
    return new Error(
      `${typeof thrown === 'string' ? thrown : `Thrown: ${inspect(thrown)}`}${text}`,
    );
  }
  const { message, stack } = originals.get(thrown) ?? thrown;
  originals.set(thrown, { message, stack });
  const error = Object.isExtensible(thrown) ? thrown : new Error();
  const set = (name: string, value: unknown): boolean =>
    Reflect.defineProperty(error, name, { value, writable: true, configurable: true });

  // Reporters print the stack, and take whatever follows its first frame for more frames.
  const at = message === '' ? -1 : stack.indexOf(message);
  const end = at < 0 ? stack.search(/\n\s+at |$/) : at + message.length;
  set('stack', stack.slice(0, end) + text + stack.slice(end));
  set('message', message + text);
  // Jest leaves out a message that `node:assert` wrote itself.
  if ('generatedMessage' in error) set('generatedMessage', false);
  return error;
}

function hasTexts(value: unknown): value is Texts {
  const { message, stack } = Object(value) as Partial<Texts>;
  return typeof message === 'string' && typeof stack === 'string';
}
