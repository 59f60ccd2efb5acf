// Turns a copy back into something that the test can use: in a predicate, or from a captor.
import { prototypesOf } from '../../support/values.js';
import { hiddenFieldsIn, normalCodeOf } from './class-source.js';
import { findCopy, type Copy } from './copies.js';
import { hiddenStateOf } from './hidden-state.js';
import { emptyLike, fill } from './reading.js';

/** Each part is the object that was passed while it is unchanged, and else a new one as it was then. */
export function rebuild(root: unknown, isUnchanged: (copy: Copy) => boolean): unknown {
  return assemble(root, isUnchanged, lendHiddenState);
}

/** An object as it was at the call, which can be used without touching the original or the copy. */
export function scratchFrom(copy: Copy): object {
  return assemble(copy.value, () => false) as object;
}

function assemble(
  root: unknown,
  isUnchanged: (copy: Copy) => boolean,
  finish?: (made: object, original: object) => void,
): unknown {
  const results = new Map<Copy, object>();
  const partOf = (value: unknown): unknown => {
    const copy = findCopy(value);
    if (!copy) return value;
    if (!results.has(copy))
      results.set(copy, isUnchanged(copy) ? copy.original : emptyLike(copy.original, copy.reading));
    return results.get(copy);
  };
  const result = partOf(root);
  for (const [{ original, reading }, made] of results) {
    if (made === original) continue;
    fill(made, original, { ...reading, parts: reading.parts.map(partOf) });
    finish?.(made, original);
  }
  return result;
}

/** Hidden state cannot be copied, so the members that need it run on the original. */
function lendHiddenState(made: object, original: object): void {
  const prototype = Object.getPrototypeOf(original) as object | null;
  if (!prototype || !hiddenStateOf(prototype)) return;
  for (const holder of prototypesOf(prototype)) {
    for (const key of Reflect.ownKeys(holder)) {
      // oxlint-disable-next-line typescript/unbound-method -- it is bound below
      const { get, value } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      const member: unknown = get ?? value;
      if (key === 'constructor' || typeof member !== 'function' || Object.hasOwn(made, key))
        continue;
      if (hiddenFieldsIn(normalCodeOf(member)).length === 0) continue;
      const bound = member.bind(original) as () => unknown;
      Object.defineProperty(made, key, get ? { get: bound } : { value: bound });
    }
  }
}
