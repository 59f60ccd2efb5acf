// The checker's order of a union's members changes between versions. Empty values and seeded data take
// their case from that order, so it is replaced here, and must itself never change.
import { bodyOf, compareText } from './members.js';
import { nominalOf } from './nominal.js';
import { each, once, type Asking } from './requests.js';
import type { Roots } from './roots.js';
import { isPlain, partsOf, returnsOf, shapeOf, type Shape } from './shape.js';
import { constructorOf } from './signatures.js';
import type { View } from './view.js';

const LAST = ['null', 'undefined'];

/** By kind, then by value or name. */
export function* inStableOrder(members: readonly View[], roots: Roots): Asking<View[]> {
  const shapes = yield* each(members, shapeOf);
  const entries = yield* each([...members.entries()], function* ([index, view]) {
    const shape = shapes[index]!;
    const hasRival =
      shape.kind !== 'literal' && shapes.some((s) => s !== shape && s.kind === shape.kind);
    return { view, shape, name: hasRival ? yield* sortName(view, shape, roots) : '' };
  });
  return entries
    .toSorted((a, b) => compareShapes(a.shape, b.shape) || compareText(a.name, b.name))
    .map(({ view }) => view);
}

function compareShapes(x: Shape, y: Shape): number {
  if (x.kind === 'literal' && y.kind === 'literal') {
    if (typeof x.value === 'number' && typeof y.value === 'number') return x.value - y.value;
    return compareText(`${typeof x.value} ${x.value}`, `${typeof y.value} ${y.value}`);
  }
  return LAST.indexOf(x.kind) - LAST.indexOf(y.kind) || compareText(x.kind, y.kind);
}

/**
 * Objects and named types are sorted by name. Others, such as two kinds of array, are sorted only near
 * a type that the file names, and elsewhere keep the checker's order. Stored seeded values rest on that.
 */
function* sortName(view: View, shape: Shape, roots: Roots): Asking<string> {
  if (isPlain(shape)) return '';
  const isNamed =
    shape.kind === 'object' ||
    (shape.kind !== 'array' && shape.kind !== 'promise' && (yield* nominalOf(view))) ||
    (yield* nearRoots(roots)).has(view);
  return isNamed ? (yield* roots.identities.of(view)).name : '';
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
