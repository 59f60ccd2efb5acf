import type { Class } from '../class.js';
import type { TypeDescriptor } from '../descriptor.js';
import { links } from './notes.js';
import { readReference } from './read.js';

/** The class of a type, if loaded production code names that class after `instanceof`. It is then linked. */
export function checkedClassOf(type: TypeDescriptor): Class | undefined {
  if (type.kind !== 'object' || !type.isClass || links.checks.size === 0) return undefined;
  const id = type.origin ?? type.id;
  const name = type.name?.replace(/<.*/s, '') ?? '';
  for (const { table, classes } of links.checks.values()) {
    for (const [index, read] of classes.entries()) {
      const cls = attempt(read);
      // The name only spares the checker a question. Compilers may add to it, as in `_Mailer`.
      if (typeof cls !== 'function' || !(String(cls.name).includes(name) || name.startsWith('(')))
        continue;
      if (id === undefined || readReference({ kind: 'type', table, index }).id !== id) continue;
      links.classes.set(id, cls);
      return cls;
    }
  }
  return undefined;
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    // The class does not exist yet, or its module was mocked without it.
    return undefined;
  }
}
