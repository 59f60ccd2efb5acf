import { inspect, types } from 'util';
import { stackOf } from '../support/stack.js';

interface Texts {
  message: string;
  stack: string;
}

/** Several tests may throw one error object, and each must show its own snapshot alone. */
const originals = new WeakMap<object, Texts>();

/** Adds text to what was thrown. Gives a new error in place of a value that cannot take it. */
export function annotate(thrown: unknown, text: string): unknown {
  const texts = textsOf(thrown);
  if (!texts) {
    return new Error(
      `${typeof thrown === 'string' ? thrown : `Thrown: ${inspect(thrown)}`}${text}`,
    );
  }
  const source = thrown as object;
  const { message, stack } = originals.get(source) ?? texts;
  originals.set(source, { message, stack });
  const error = Object.isExtensible(source) ? source : new Error();
  const set = (name: string, value: unknown): boolean =>
    Reflect.defineProperty(error, name, { value, writable: true, configurable: true });

  // Reporters print the stack, and take whatever follows its first frame for more frames.
  const at = message === '' ? -1 : stack.indexOf(message);
  const end = at < 0 ? stack.search(/\n\s+at |$/) : at + message.length;
  // Redefining `stack` would first run a custom `prepareStackTrace`, which may throw.
  Reflect.deleteProperty(error, 'stack');
  set('stack', stack.slice(0, end) + text + stack.slice(end));
  set('message', message + text);
  // Jest leaves out a message that `node:assert` wrote itself.
  if ('generatedMessage' in error) set('generatedMessage', false);
  return error;
}

function textsOf(value: unknown): Texts | undefined {
  const error = Object(value) as Partial<Error>;
  const { name, message } = error;
  if (typeof message !== 'string') return undefined;
  const stack = stackOf(error) ?? (types.isNativeError(value) ? `${name}: ${message}` : undefined);
  return stack === undefined ? undefined : { message, stack };
}
