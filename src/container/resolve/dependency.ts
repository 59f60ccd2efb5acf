import type { Dependency, Parts } from '../../reflection/dependency.js';
import type { Token } from '../../reflection/token.js';
import { answersFor, extensionValues } from '../extensions/resolutions.js';
import type { Container, Edge } from '../container.js';
import { compose, fillMock } from './parts.js';
import { DeferredMock } from '../deferred.js';
import { hasOwnSlot, slotForDependency } from '../slots/for-dependency.js';
import { unknownType } from '../messages.js';
import { findKnownType, resolveSlot, resolved, type Resolved } from './order.js';
import { Slot, type Slots } from '../slots/table.js';

/** Resolves one dependency of a class or method, and notes in `edges` what served it. */
export function resolveDependency(
  container: Container,
  dependency: Dependency,
  siblings: readonly Dependency[],
  edges: Edge[],
): Resolved {
  const { slots } = container;
  const { token, parameter } = dependency;
  const own = slots.hasParameters && parameter ? slots.find(parameter, undefined) : undefined;

  let result: Resolved;
  if (own?.isConfigured) result = resolveSlot(container, dependency, own);
  else if (isUnspoken(container, dependency))
    slots.enter((result = new DeferredMock(container.context, dependency, token as Token)));
  else if (dependency.unmanaged) result = resolved(dependency, undefined, 'omitted', undefined);
  else if (token === undefined) result = resolveUnknown(container, dependency);
  else if (isCollection(container, dependency, token))
    return collect(container, dependency, token, edges);
  else if (dependency.parts) return resolveParts(container, dependency, token, siblings, edges);
  else
    result = resolveSlot(
      container,
      dependency,
      slotForDependency(slots, dependency, token, siblings),
    );
  edges.push(result);
  return result;
}

/** Whether nothing in the resolution order could apply, so that it is sure to get a new mock. */
function isUnspoken({ slots, knownTypes, extensions }: Container, dependency: Dependency): boolean {
  const { plainMock, key, token, aliases } = dependency;
  if (!plainMock || key !== undefined || knownTypes.length > 0 || extensions.length > 0)
    return false;

  return slots.of(token as Token).length === 0 && (aliases.length === 0 || areNew(slots, aliases));
}

function areNew(slots: Slots, tokens: readonly Token[]): boolean {
  return tokens.every((token) => slots.of(token).length === 0);
}

function resolveParts(
  container: Container,
  dependency: Dependency,
  token: Token,
  siblings: readonly Dependency[],
  edges: Edge[],
): Resolved {
  const parts = dependency.parts as Parts;
  const resolvePart = (part: Dependency): Resolved =>
    resolveDependency(container, part, siblings, edges);
  const isWhole = parts.form === 'mock' || isGivenWhole(container, dependency, token);
  const result = isWhole
    ? resolveSlot(
        container,
        dependency,
        slotForDependency(container.slots, dependency, token, siblings),
      )
    : compose(container, dependency, parts, resolvePart);
  edges.push(result);
  if (parts.form === 'mock') fillMock(container, result, parts, resolvePart);
  return result;
}

/** Whether the test has something for the dependency as a whole, which beats putting it together. */
function isGivenWhole(container: Container, dependency: Dependency, token: Token): boolean {
  const { slots } = container;
  return (
    hasOwnSlot(slots, dependency) ||
    dependency.aliases.some((alias) => slots.find(alias, undefined)?.isConfigured) ||
    findKnownType(container, dependency, new Slot(token, undefined)) !== undefined ||
    answersFor(container, dependency) !== undefined
  );
}

function resolveUnknown(container: Container, dependency: Dependency): Resolved {
  const { parameter, optional, rest, gap } = dependency;
  if (parameter && findKnownType(container, dependency, new Slot(parameter, undefined))) {
    const { slots } = container;
    return resolveSlot(
      container,
      dependency,
      slots.find(parameter, undefined) ?? slots.add(parameter, undefined),
    );
  }
  // An undefined token is a broken import, which leaving the dependency out would hide.
  if ((optional || rest) && gap !== 'undefined-token')
    return resolved(dependency, undefined, 'omitted', undefined);
  throw unknownType(container, dependency);
}

function isCollection(container: Container, dependency: Dependency, token: Token): boolean {
  const { multi, rest, explicit, element, type } = dependency;
  if (multi || (rest && type.kind !== 'array')) return true;
  if (type.kind !== 'array') return false;
  // The token of a decorator may stand for each item; that of the array's own type never does.
  if (explicit && container.slots.of(token).some((slot) => slot.isConfigured)) return true;
  return (explicit || element !== undefined) && !isGivenWhole(container, dependency, token);
}

/** The slots that the test registered or mocked for a collection. */
export function configuredItems(
  container: Container,
  dependency: Dependency,
  token: Token,
): Slot[] {
  const { key } = dependency;
  const configuredFor = (each: Token): Slot[] =>
    container.slots.of(each).filter((slot) => slot.isConfigured);
  let configured = configuredFor(token);
  if (configured.length === 0 && dependency.element !== undefined)
    configured = configuredFor(dependency.element);
  const keyed = configured.filter((slot) => slot.key === key);
  return key === undefined
    ? configured
    : keyed.length > 0
      ? keyed
      : configured.filter((slot) => slot.key === undefined);
}

/** All that the test has for the token, else all that an extension has. */
function collect(
  container: Container,
  dependency: Dependency,
  token: Token,
  edges: Edge[],
): Resolved {
  const { type, multi } = dependency;
  const item = type.kind === 'array' ? { ...dependency, type: type.element } : dependency;
  const chosen = configuredItems(container, dependency, token);
  const bound = multi && chosen.length === 0 && extensionValues(container, dependency);
  if (bound) {
    const slot =
      container.slots.find(token, dependency.key) ?? container.slots.add(token, dependency.key);
    slot.extended = true;
    edges.push({ dependency, slot, source: 'extension' });
    return resolved(dependency, slot, 'extension', bound);
  }

  const values = chosen.map((slot) => {
    slot.taken = true;
    const { source, value } = resolveSlot(container, item, slot);
    edges.push({ dependency, slot, source });
    return value;
  });
  if (values.length === 0) {
    const source = dependency.optional && !multi ? 'omitted' : 'built-in';
    edges.push({ dependency, slot: undefined, source });
    return resolved(dependency, undefined, source, source === 'omitted' ? undefined : []);
  }
  // One token for a whole array is common: `@Inject(HANDLERS) handlers: Handler[]`.
  const [first] = values;
  const isWhole =
    !multi &&
    values.length === 1 &&
    (Array.isArray(first) || first === undefined || first === null);
  return resolved(dependency, undefined, 'registration', isWhole ? first : values);
}

/** The given arguments, with a value for each parameter that they leave out. */
export function resolveArguments(
  container: Container,
  parameters: readonly Dependency[],
  siblings: readonly Dependency[],
  given: readonly unknown[] | undefined,
  edges: Edge[],
): unknown[] {
  // oxlint-disable-next-line unicorn/no-new-array -- growing it costs more than a mock
  const args = given ? [...given] : new Array<unknown>(parameters.length);
  let count = given?.length ?? 0;
  for (let index = 0; index < parameters.length; index++) {
    if (given && index in given) continue;
    const dependency = parameters[index] as Dependency;
    const { value, source } = resolveDependency(container, dependency, siblings, edges);
    if (dependency.rest && Array.isArray(value)) {
      args.splice(index, 1, ...(value as unknown[]));
      count = args.length;
    } else {
      args[index] = value;
      if (source !== 'omitted') count = Math.max(count, index + 1);
    }
  }
  // Omitted parameters at the end are left out, as a caller would leave them out.
  if (count < args.length) args.length = count;
  return args;
}
