import { bodyOf } from './members.js';
import { nominalOf } from './nominal.js';
import { each, once, type Asking } from './requests.js';
import type { Roots } from './roots.js';
import { isPlain, partsOf, returnsOf, shapeOf } from './shape.js';
import { constructorOf } from './signatures.js';
import type { View } from './view.js';

/**
 * Objects and declared types go by a name. Others, such as an array or a callback, do so only near a type
 * that the file names. Users' stored snapshots rest on this rule: it decides the order of a union, and
 * how a generated callback prints.
 */
export function* goesByName(view: View, roots: Roots): Asking<boolean> {
  const shape = yield* shapeOf(view);
  if (isPlain(shape)) return false;
  if (shape.kind === 'object') return true;
  if (shape.kind !== 'array' && shape.kind !== 'promise' && (yield* nominalOf(view))) return true;
  return (yield* nearRoots(roots)).has(view);
}

/** The roots and their classes' parameters, and what lies up to three steps inside those. */
const nearRoots = once(function* ({ list, classes }: Roots): Asking<Set<View>> {
  const constructors = yield* each([...classes], constructorOf);
  let level = [
    ...list.filter((root): root is View => !('kind' in root)),
    ...constructors.flatMap((found) => found?.parameters.map(({ node }) => node.type) ?? []),
  ];
  const near = new Set(level);
  for (let step = 0; step < 3; step++) {
    level = (yield* each(level, writtenInside)).flat();
    for (const view of level) near.add(view);
  }
  return near;
});

function* writtenInside(view: View): Asking<readonly View[]> {
  const shape = yield* shapeOf(view);
  if (shape.kind === 'function') return [yield* returnsOf(view)];
  if (shape.kind === 'object' && shape.inline)
    return (yield* bodyOf(view)).members.flatMap(({ type, method }) => (method ? [] : type));
  return shape.kind === 'union' && shape.members.length > 3 ? [] : partsOf(shape);
}
