import type { ErrorNode, MemberNode, TypeNode, TypeTable } from '../../support/type-table.js';
import { compareText } from './members.js';
import { mapShape } from './shape.js';
import type { Constructor, Parameter } from './signatures.js';
import type { View } from './view.js';
import type { Finding } from './walk.js';

/** All that one file's calls found out. */
export interface Draft {
  /** The types that the file's calls refer to. They come first in the table, in this order. */
  readonly roots: (View | ErrorNode)[];
  readonly findings: Map<View, Finding>;
  readonly constructors: Map<View, Constructor>;
  readonly dataClasses: Set<View>;
  /** Dependencies whose type is of no use. */
  readonly errors: Map<Parameter | MemberNode<View>, ErrorNode>;
}

/** Numbers the types of a draft. Nodes that read the same, as most methods do, are written once. */
export function writeTable(draft: Draft): TypeTable {
  const { roots, findings, constructors, dataClasses, errors } = draft;
  const table: TypeNode<number>[] = [];
  const indexes = new Map<View | ErrorNode, number>(roots.map((root, index) => [root, index]));
  const queue = [...roots];
  const byText = new Map<string, number>();
  const underway = new Set<View>();
  let size = roots.length;

  function indexOf(item: View | ErrorNode): number {
    const known = indexes.get(item);
    if (known !== undefined) return known;
    if ('kind' in item || findings.get(item)?.body || underway.has(item)) {
      indexes.set(item, size);
      queue.push(item);
      return size++;
    }
    underway.add(item);
    const node = nodeOf(item);
    // A recursive type was already given its index while its parts were written.
    if (indexes.has(item)) return indexes.get(item)!;
    const text = JSON.stringify(node);
    if (!byText.has(text)) {
      byText.set(text, size);
      table[size++] = node;
    }
    indexes.set(item, byText.get(text)!);
    return byText.get(text)!;
  }

  const parametersIn = (list: readonly Parameter[]): unknown[] =>
    list.map((p) => ({ ...p.node, type: indexOf(errors.get(p) ?? p.node.type) }));

  function nodeOf(view: View): TypeNode<number> {
    const finding = findings.get(view);
    if (!finding) return { kind: 'unknown' };
    const { identity, body, listed, parameters } = finding;
    let { shape } = finding;
    if (shape.kind === 'union') {
      shape = { ...shape, members: shape.members.toSorted((a, b) => compare(findings, a, b)) };
    }
    const node: Record<string, unknown> = { ...mapShape(shape, indexOf) };
    if (identity) {
      node.name = identity.name;
      if (identity.id) node.id = identity.id;
      if (identity.origin && shape.kind === 'object') node.origin = identity.origin;
    }
    if (body && (shape.kind === 'object' || body.members.length > 0)) {
      node.members = body.members
        .slice(0, listed)
        .map((member) => ({ ...member, type: indexOf(errors.get(member) ?? member.type) }));
      if (listed! < body.members.length) node.open = true;
      if (body.index.length > 0 && shape.kind === 'object') {
        node.index = body.index.map((i) => ({ key: indexOf(i.key), value: indexOf(i.value) }));
      }
    }
    if (parameters) node.parameters = parametersIn(parameters);
    const construct = constructors.get(view);
    if (construct) node.construct = parametersIn(construct.parameters);
    if (construct?.hidden) node.hiddenConstructor = true;
    if (dataClasses.has(view)) node.dataClass = true;
    return node as unknown as TypeNode<number>;
  }

  for (const item of queue) table[indexes.get(item)!] = 'kind' in item ? item : nodeOf(item);
  return table;
}

const LAST = ['null', 'undefined'];

/**
 * Orders a union's members. The checker's own order changes between versions, which would change
 * seeded data.
 */
function compare(findings: Draft['findings'], left: View, right: View): number {
  const [a, b] = [findings.get(left), findings.get(right)];
  if (!a || !b) return Number(!a) - Number(!b);
  const [x, y] = [a.shape, b.shape];
  if (x.kind === 'literal' && y.kind === 'literal') {
    if (typeof x.value === 'number' && typeof y.value === 'number') return x.value - y.value;
    return compareText(`${typeof x.value} ${x.value}`, `${typeof y.value} ${y.value}`);
  }
  return (
    LAST.indexOf(x.kind) - LAST.indexOf(y.kind) ||
    compareText(x.kind, y.kind) ||
    compareText(a.identity?.name ?? '', b.identity?.name ?? '')
  );
}
