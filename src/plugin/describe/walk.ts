import { BUDGET } from './budget.js';
import { isStandardInterface } from './declarations.js';
import type { Identities, Identity } from './identity.js';
import { bodyOf } from './members.js';
import type { Body } from './members.js';
import { nominalOf } from './nominal.js';
import { each } from './requests.js';
import type { Asking } from './requests.js';
import { hasKnownMembers, mayHaveMembers, partsOf, shapeOf } from './shape.js';
import type { Shape } from './shape.js';
import { parametersOf } from './signatures.js';
import type { Parameter } from './signatures.js';
import { isLeaf } from './view.js';
import type { View } from './view.js';

/** What one walk found out about a type. */
export interface Finding {
  readonly shape: Shape;
  identity?: Identity | undefined;
  body?: Body | undefined;
  /** How many members of `body` the budget reached. */
  listed?: number | undefined;
  parameters?: readonly Parameter[] | undefined;
}

/** Objects are opened a few at a time: more would be fetched only to fall outside the budget. */
const OBJECTS_AT_ONCE = 8;

/** Describes `roots` and what they lead to, breadth first, within one share of the budget. */
export function* walk(roots: readonly View[], identities: Identities): Asking<Map<View, Finding>> {
  const findings = new Map<View, Finding>();
  const unopened: { view: View; depth: number; isStandard: boolean }[] = [];
  let left: number = BUDGET.share;
  let standardLeft: number = BUDGET.standardMembers;
  let isWhole = true;

  /** Follows `views` as far as the next objects. */
  function* reach(views: readonly View[], depth: number): Asking<void> {
    let level = views;
    for (let step = 0; level.length > 0; step++) {
      const fresh = [...new Set(level)].filter((view) => !findings.has(view));
      const taken = fresh.filter((view) => {
        if (step >= BUDGET.depth || left + BUDGET.overdraft <= 0) return false;
        left -= isLeaf(view) ? 1 : BUDGET.typeCost;
        return true;
      });
      if (taken.length < fresh.length) isWhole = false;
      const found = yield* each(taken, function* (view) {
        const shape = yield* shapeOf(view);
        const opens =
          shape.kind === 'object'
            ? yield* hasKnownMembers(view)
            : shape.kind === 'function' && (yield* mayHaveMembers(view));
        const symbol = opens ? (yield* nominalOf(view))?.symbol : undefined;
        return {
          view,
          shape,
          opens,
          isStandard: symbol !== undefined && isStandardInterface(symbol),
        };
      });
      for (const { view, shape, opens, isStandard } of found) {
        findings.set(view, { shape });
        if (opens) unopened.push({ view, depth, isStandard });
      }
      level = found.flatMap(({ shape }) => partsOf(shape));
    }
  }

  let next = 0;
  function* open(): Asking<void> {
    while (next < unopened.length && left > 0 && unopened[next]!.depth < BUDGET.objectDepth) {
      const { depth } = unopened[next]!;
      const group: typeof unopened = [];
      while (unopened[next]?.depth === depth && group.length < OBJECTS_AT_ONCE) {
        const object = unopened[next++]!;
        if (object.isStandard && standardLeft <= 0) isWhole = false;
        else group.push(object);
        // A standard library type ends the group, since its cost decides whether the next one still
        // fits the budget.
        if (group.at(-1)?.isStandard) break;
      }
      const bodies = yield* each(group, ({ view }) => bodyOf(view));
      const inside: View[] = [];
      for (const [index, body] of bodies.entries()) {
        const listed = Math.min(body.members.length, Math.max(0, left));
        if (listed < body.members.length) isWhole = false;
        if (left <= 0) continue;
        left -= listed;
        if (group[index]!.isStandard) standardLeft -= listed;
        Object.assign(findings.get(group[index]!.view)!, { body, listed });
        inside.push(...body.members.slice(0, listed).map(({ type }) => type));
        inside.push(...body.index.flatMap(({ key, value }) => [key, value]));
      }
      yield* reach(inside, depth + 1);
    }
  }

  yield* reach(roots, 0);
  yield* open();
  const tokens = tokensAmong(roots, findings);
  const functions = [...tokens].filter((view) => findings.get(view)!.shape.kind === 'function');
  const lists = yield* each(functions, parametersOf);
  for (const [index, list] of lists.entries()) findings.get(functions[index]!)!.parameters = list;
  yield* reach(
    lists.flat().map(({ node }) => node.type),
    1,
  );
  yield* open();
  if (next < unopened.length) isWhole = false;

  yield* each([...findings], function* ([view, finding]) {
    if (isPlain(finding.shape)) return;
    if (tokens.has(view)) {
      finding.identity = yield* identities.ofToken(view);
      return;
    }
    const { kind } = finding.shape;
    if (kind === 'array' || kind === 'promise') return;
    // Comparing structures is costly, and only worth it for data that is described in full.
    if ((isWhole && kind === 'object') || (yield* nominalOf(view))) {
      finding.identity = yield* identities.ofNested(view);
    }
  });
  return findings;
}

const PLAIN = new Set(
  'unknown never undefined null string number boolean bigint symbol'.split(' '),
);

/** A primitive with no brand, which has no identity. */
export function isPlain(shape: Shape): boolean {
  return PLAIN.has(shape.kind) && !('branded' in shape);
}

/** The types that a test may name to reach a dependency: `Foo` in `Foo[]` or `{ foo: Foo }`. */
function tokensAmong(roots: readonly View[], findings: ReadonlyMap<View, Finding>): Set<View> {
  const tokens = new Set<View>();
  const visit = (view: View, depth: number): void => {
    const finding = findings.get(view);
    if (!finding || depth > 3) return;
    tokens.add(view);
    const { shape, body } = finding;
    if (shape.kind === 'object' && shape.inline) {
      for (const { type, method } of body?.members ?? []) if (!method) visit(type, depth + 1);
    } else if (shape.kind !== 'union' || shape.members.length <= 3) {
      for (const part of partsOf(shape)) visit(part, depth + 1);
    }
  };
  for (const root of roots) visit(root, 0);
  return tokens;
}
