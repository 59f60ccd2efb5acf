import { hasAlias, hasToken, type Dependency } from '../../reflection/dependency.js';
import { labelOf, type Key, type Token } from '../../reflection/token.js';
import type { Container } from '../container.js';
import { ambiguous, ambiguousDeclaredType, slotName } from '../messages.js';
import type { Slot, Slots } from './table.js';

/** The slot that serves a component's dependency. `siblings` are all the class's dependencies. */
export function slotForDependency(
  slots: Slots,
  dependency: Dependency,
  token: Token,
  siblings: readonly Dependency[],
): Slot {
  const { key } = dependency;
  for (const alias of dependency.aliases) {
    const byType = slotByDeclaredType(slots, dependency, alias, siblings);
    if (byType) return byType;
  }

  const known = slots.of(token);
  let slot = known.length === 0 ? undefined : slots.find(token, key);
  if (known.length > 0 && !slot?.registration) {
    const unkeyed = key === undefined ? undefined : slots.find(token, undefined);
    if (unkeyed?.registration) return unkeyed;
    if (unkeyed?.asked && !unkeyed.taken)
      slot = adopt(unkeyed, known, dependency, siblings) ?? slot;
    // The test took the first for the only one, in whichever order the two came about.
    if (!slot?.taken && known[0]?.askedWithoutKey && known[0] !== slot) {
      throw ambiguous(token, [...known.map((each) => each.key), key]);
    }
  }
  slot ??= slots.add(token, key);
  slot.taken = true;
  return slot;
}

/** A mock that the test asked for without a key becomes the keyed one, if that is the only one. */
function adopt(
  unkeyed: Slot,
  known: readonly Slot[],
  { key }: Dependency,
  siblings: readonly Dependency[],
): Slot | undefined {
  const keys = siblings
    .filter((sibling) => hasToken(sibling, unkeyed.token))
    .map((sibling) => sibling.key);
  if (keys.includes(undefined)) return undefined;
  const others = known.filter((slot) => slot !== unkeyed).map((slot) => slot.key);
  if (others.length > 0 || keys.some((each) => each !== key))
    throw ambiguous(unkeyed.token, [...keys, ...others]);
  unkeyed.key = key;
  unkeyed.askedWithoutKey = true;
  if (unkeyed.mock) unkeyed.mock.key = key;
  return unkeyed;
}

/** Whether the test has said anything about a dependency, by any of its tokens. */
export function isConfigured(slots: Slots, dependency: Dependency): boolean {
  const { aliases, element } = dependency;
  const others = element === undefined ? aliases : [...aliases, element];
  return (
    hasOwnSlot(slots, dependency) ||
    others.some((token) => slots.of(token).some((slot) => slot.isConfigured))
  );
}

export function hasOwnSlot(slots: Slots, { token, key, parameter }: Dependency): boolean {
  if (parameter && slots.find(parameter, undefined)?.isConfigured) return true;
  return (
    token !== undefined && [key, undefined].some((each) => slots.find(token, each)?.isConfigured)
  );
}

/** What the test gave for the declared type of `@inject(TOKEN) x: Type`, if it gave nothing for the token. */
function slotByDeclaredType(
  slots: Slots,
  dependency: Dependency,
  declared: Token,
  siblings: readonly Dependency[],
): Slot | undefined {
  const slot = slots.find(declared, dependency.key) ?? slots.find(declared, undefined);
  if (!slot?.isConfigured || slot.taken || hasOwnSlot(slots, dependency)) return undefined;
  if (siblings.some((sibling) => hasToken(sibling, declared))) return undefined;

  const rivals = siblings.filter(
    (sibling) =>
      hasAlias(sibling, declared) &&
      (slot.key === undefined || sibling.key === slot.key) &&
      !hasOwnSlot(slots, sibling),
  );
  const claims = [...(slot.standsFor ? [slot.standsFor] : []), ...rivals];
  // A registration serves every key of a token and every form of a generic, but never two named tokens.
  const differs = (claim: Dependency): boolean => {
    const isSame = hasToken(claim, dependency.token ?? declared);
    return slot.registration ? claim.explicit && !isSame : !isSame || claim.key !== dependency.key;
  };
  if (claims.some(differs)) {
    throw ambiguousDeclaredType(
      declared,
      claims.map((claim) => labelOf(claim.token ?? declared, claim.key)),
    );
  }
  slot.standsFor = dependency;
  return slot;
}

/** The slot that the test means. Without a key, that is the only one. */
export function slotForTest(
  container: Container,
  token: Token,
  key: Key | undefined,
): Slot | undefined {
  const { slots } = container;
  const exact = slots.find(token, key);
  if (exact?.registration) return exact;
  if (key !== undefined) {
    const unkeyed = slots.find(token, undefined);
    if (unkeyed?.registration) return unkeyed;
  }
  if (exact) return exact;

  const known = slots.of(token);
  if (key === undefined && known.length > 1)
    throw ambiguous(
      token,
      known.map((slot) => slot.key),
    );
  if (key === undefined && known[0]) return known[0];
  return container.edges.length === 0 ? undefined : slotByReceiver(container, token, key);
}

/** What a component received for a dependency that it also knows by this token. */
function slotByReceiver(
  { edges }: Container,
  token: Token,
  key: Key | undefined,
): Slot | undefined {
  const found = new Set<Slot>();
  for (const edge of edges) {
    const { dependency } = edge;
    const knows =
      dependency.parameter === token || hasToken(dependency, token) || hasAlias(dependency, token);
    if (knows && (key === undefined || dependency.key === key) && edge.slot) found.add(edge.slot);
  }
  if (found.size > 1) throw ambiguousDeclaredType(token, [...found].map(slotName));
  return [...found][0];
}
