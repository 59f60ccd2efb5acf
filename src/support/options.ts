import { invalidArgument } from './errors.js';

/** Refuses unknown option names: a misspelt one would otherwise be ignored in silence. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalidArgument(`${owner} takes an options object: { ${known.join(', ')} }.`);
  }
  for (const name in options) {
    if (!known.includes(name) && Object.hasOwn(options, name)) {
      throw invalidArgument(`${owner} has no option '${name}'. It takes: ${known.join(', ')}.`);
    }
  }
}
