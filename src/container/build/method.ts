import { withKeys } from '../../reflection/dependency.js';
import { methodParameters } from '../../reflection/plan.js';
import { invalidArgument } from '../../support/errors.js';
import { isObjectLike } from '../../support/values.js';
import type { Container, Edge } from '../container.js';
import { resolveArguments } from '../resolve/dependency.js';

export function callMethod(
  container: Container,
  target: unknown,
  method: string | symbol,
  given: readonly unknown[],
): unknown {
  const fn: unknown = isObjectLike(target) ? Reflect.get(target, method) : undefined;
  if (!isObjectLike(target) || typeof fn !== 'function') {
    throw invalidArgument(
      `callMethod() takes an object and the name of one of its methods, and ${String(method)} is not one.`,
    );
  }
  const parameters = methodParameters(target, method);
  const edges: Edge[] = [];
  const args = resolveArguments(container, parameters, withKeys(parameters), given, edges);
  container.edges.push(...edges);
  return Reflect.apply(fn, target, args);
}
