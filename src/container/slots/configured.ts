// Finds what the test has registered or mocked for a dependency. Nothing here changes a slot.
import type { Dependency } from '../../reflection/dependency.js';
import type { Token } from '../../reflection/token.js';
import type { Slot } from './slot.js';
import type { SlotReader } from './table.js';

const ifConfigured = (slot: Slot | undefined): Slot | undefined =>
  slot?.isConfigured ? slot : undefined;

/** By `parameter()`, which beats every other token of the dependency. */
export function parameterSlot(slots: SlotReader, { parameter }: Dependency): Slot | undefined {
  return parameter && ifConfigured(slots.find(parameter, undefined));
}

/** By its parameter or its token. A registration with no key serves every key that has none. */
export function ownSlot(slots: SlotReader, dependency: Dependency): Slot | undefined {
  const { token, key } = dependency;
  const found = token === undefined ? [] : [slots.find(token, key), slots.find(token, undefined)];
  return (
    parameterSlot(slots, dependency) ??
    found.find((slot) => slot?.registration) ??
    found.find(ifConfigured)
  );
}

/** By `alias`, a token for its declared type. */
export function aliasSlot(slots: SlotReader, { key }: Dependency, alias: Token): Slot | undefined {
  return ifConfigured(slots.find(alias, key) ?? slots.find(alias, undefined));
}

/** By any of the three, strongest first. */
export function configuredSlot(slots: SlotReader, dependency: Dependency): Slot | undefined {
  return (
    ownSlot(slots, dependency) ??
    dependency.aliases.map((alias) => aliasSlot(slots, dependency, alias)).find(Boolean)
  );
}

/** The items of a collection: those of its token, or else those of its elements' type. */
export function configuredItems(slots: SlotReader, { token, element, key }: Dependency): Slot[] {
  const configuredFor = (each: Token | undefined): Slot[] =>
    each === undefined ? [] : slots.of(each).filter(ifConfigured);
  const own = configuredFor(token);
  const items = own.length > 0 ? own : configuredFor(element);
  if (key === undefined) return items;
  const keyed = items.filter((slot) => slot.key === key);
  return keyed.length > 0 ? keyed : items.filter((slot) => slot.key === undefined);
}

/** Whether the test has said anything about the dependency or its parts, under any token or key. */
export function isMentioned(slots: SlotReader, dependency: Dependency): boolean {
  const { aliases, element, parts } = dependency;
  const others = element === undefined ? aliases : [...aliases, element];
  return (
    ownSlot(slots, dependency) !== undefined ||
    others.some((token) => slots.of(token).some(ifConfigured)) ||
    (parts?.dependencies.some((part) => isMentioned(slots, part)) ?? false)
  );
}
