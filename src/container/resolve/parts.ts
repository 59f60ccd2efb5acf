import { instanceOf } from '../../mocks/proxy/instance.js';
import { isService } from '../../reflection/descriptor.js';
import type { Dependency, Parts } from '../../reflection/dependency.js';
import type { Container } from '../container.js';
import { isConfigured } from '../slots/for-dependency.js';
import { resolved, type Resolved } from './order.js';

type ResolvePart = (part: Dependency) => Resolved;

const nameOf = (part: Dependency): string => part.site?.name ?? '';

function isPartConfigured(container: Container, part: Dependency): boolean {
  return (
    isConfigured(container.slots, part) ||
    (part.parts?.dependencies.some((inner) => isPartConfigured(container, inner)) ?? false)
  );
}

/** A promise of a dependency, or a plain object filled member by member. */
export function compose(
  container: Container,
  dependency: Dependency,
  parts: Parts,
  resolve: ResolvePart,
): Resolved {
  if (
    dependency.optional &&
    !container.context.behavior.mockOptional &&
    !isPartConfigured(container, dependency)
  ) {
    return resolved(dependency, undefined, 'omitted', undefined);
  }
  const results = parts.dependencies.map(resolve);
  const value =
    parts.form === 'promise'
      ? Promise.resolve(results[0]?.value)
      : Object.fromEntries(
          results
            .filter(({ source }) => source !== 'omitted')
            .map((part) => [nameOf(part.dependency), part.value]),
        );
  return resolved(dependency, undefined, 'built-in', value);
}

/**
 * A named type that holds services may be one service or a bundle of them. Its mock holds their
 * tracked mocks, so the test can go by the whole or by each member's type.
 */
export function fillMock(
  container: Container,
  { slot, source }: Resolved,
  parts: Parts,
  resolve: ResolvePart,
): void {
  const mock = slot?.mock;
  if (source !== 'mock' || !mock) return;
  for (const part of parts.dependencies) {
    const name = nameOf(part);
    const member = mock.root.child(name);
    const isDue =
      isPartConfigured(container, part) || (part.type.kind === 'object' && isService(part.type));
    if (!isDue || member.setups?.length || (member.proxy && !mock.delegates?.has(name))) continue;
    const result = resolve(part);
    if (result.source === 'omitted') continue;
    mock.prepare(() => Reflect.set(instanceOf(mock.root), name, result.value));
    if (result.source === 'mock' && result.slot?.mock)
      (mock.delegates ??= new Map()).set(name, result.slot.mock);
  }
}
