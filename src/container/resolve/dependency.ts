import type { Dependency, Parts } from '../../reflection/dependency.js';
import type { Token } from '../../reflection/token.js';
import type { Container, Edge } from '../container.js';
import { unknownType } from '../messages.js';
import { parameterSlot } from '../slots/configured.js';
import { claimSlot } from '../slots/for-dependency.js';
import type { Slot } from '../slots/slot.js';
import { collect } from './collection.js';
import { formOf, type Form } from './form.js';
import { preview, serve, type Resolved } from './order.js';
import { assemble, fillMock, leftOut } from './parts.js';

/**
 * Resolves one dependency of a class or method, and notes in `edges` what served it. `siblings` are
 * all the dependencies of that class or method.
 */
export function resolveDependency(
  container: Container,
  dependency: Dependency,
  siblings: readonly Dependency[],
  edges: Edge[],
): Resolved {
  const form = formOf(container, dependency);
  if (form === 'collection') return collect(container, dependency, edges);

  const resolvePart = (part: Dependency): Resolved =>
    resolveDependency(container, part, siblings, edges);
  const { parts } = dependency;
  const result =
    form === 'parts'
      ? assemble(container, dependency, parts as Parts, resolvePart)
      : resolveWhole(container, dependency, siblings, form);
  edges.push(result);
  if (form === 'value' && parts?.form === 'mock') fillMock(container, result, parts, resolvePart);
  return result;
}

function resolveWhole(
  container: Container,
  dependency: Dependency,
  siblings: readonly Dependency[],
  form: Exclude<Form, 'collection' | 'parts'>,
): Resolved {
  const { slots } = container;
  switch (form) {
    case 'value':
      return serve(
        container,
        dependency,
        claimSlot(slots, dependency, dependency.token as Token, siblings),
      );
    case 'parameter':
      return serve(container, dependency, parameterSlot(slots, dependency) as Slot);
    case 'unmanaged':
      return leftOut(dependency);
    case 'unknown':
      return resolveUnknown(container, dependency);
  }
}

/** A dependency with no token can still be recognised by a known type, from its name or position. */
function resolveUnknown(container: Container, dependency: Dependency): Resolved {
  const { parameter, optional, rest, gap } = dependency;
  if (parameter && preview(container, dependency, undefined)?.chosenBy)
    return serve(container, dependency, container.slots.findOrAdd(parameter, undefined));
  // An undefined token comes from a broken import, which leaving the dependency out would hide.
  if ((optional || rest) && gap !== 'undefined-token') return leftOut(dependency);
  throw unknownType(container, dependency);
}

/** The given arguments, with a value for each parameter that they leave out. */
export function resolveArguments(
  container: Container,
  parameters: readonly Dependency[],
  siblings: readonly Dependency[],
  given: readonly unknown[],
  edges: Edge[],
): unknown[] {
  const args = [...given];
  let count = given.length;
  parameters.forEach((dependency, index) => {
    if (index in given) return;
    const { value, source } = resolveDependency(container, dependency, siblings, edges);
    if (dependency.rest && Array.isArray(value)) {
      args.splice(index, 1, ...(value as unknown[]));
      count = args.length;
    } else {
      args[index] = value;
      if (source !== 'omitted') count = Math.max(count, index + 1);
    }
  });
  // Omitted parameters at the end are not passed at all, as a caller would not pass them.
  return args.slice(0, count);
}
