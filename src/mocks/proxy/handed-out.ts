// A partial mock is built first and watched afterwards. What its constructor has bound or passed on
// is the real method, whose calls no mock sees.
import type { MemberName } from '../../reflection/members.js';
import { codeOf } from '../../reflection/source.js';
import { prototypesOf } from '../../support/values.js';

/**
 * The methods that construction takes as values, by the source of the class and its bases. `called`
 * are the methods that are known to have run, such as hooks.
 */
export function methodsHandedOut(prototype: object | null, called: Iterable<MemberName>): string[] {
  const methods = new Map<string, string>();
  let construction = '';
  for (const holder of prototypesOf(prototype).toReversed()) {
    const { constructor: cls, ...members } = Object.getOwnPropertyDescriptors(holder);
    const { value: type } = (cls ?? {}) as PropertyDescriptor;
    let own = typeof type === 'function' ? codeOf(type) : '';
    for (const [name, { value }] of Object.entries(members)) {
      if (typeof value !== 'function') continue;
      methods.set(name, codeOf(value));
      own = own.replace(methods.get(name) as string, '');
    }
    construction += own;
  }

  const run = new Set([
    construction,
    ...[...called].map((name) => methods.get(String(name)) ?? ''),
  ]);
  const handedOut = new Set<string>();
  for (const code of run) {
    // A method that is bound to a field of its own name is watched as that field.
    const rest = code.replace(/this\.([\w$]+)\s*=\s*this\.\1\.bind\(this\)/g, '');
    for (const [, name = '', isCalled] of rest.matchAll(
      /this\.([\w$]+)(\s*(?:\.call|\.apply)?\()?/g,
    )) {
      const source = methods.get(name);
      if (source !== undefined && isCalled) run.add(source);
      else if (source !== undefined) handedOut.add(name);
    }
    // An arrow function in a field is handed out in the same way.
    for (const [, name = ''] of rest.matchAll(/[(,]\s*this\.([\w$]+)\s*[,)]/g)) handedOut.add(name);
  }
  return [...handedOut];
}
