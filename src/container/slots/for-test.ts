// Finds the slot that a test means by a token and key.
import { hasAlias, hasToken } from '../../reflection/dependency.js';
import type { Key, Token } from '../../reflection/token.js';
import type { Container } from '../container.js';
import { ambiguous, ambiguousDeclaredType, slotName } from '../messages.js';
import type { Slot } from './slot.js';

/** Without a key, the test means the token's only slot. */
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
  return slotByReceiver(container, token, key);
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
