import { withKeys, type Dependency } from '../../reflection/dependency.js';
import { functionParameters, methodParameters } from '../../reflection/plan.js';
import { isClassSyntax } from '../../reflection/source.js';
import type { AnyFunction } from '../../reflection/token.js';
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
  return Reflect.apply(
    fn,
    target,
    argumentsFor(container, methodParameters(target, method), given),
  );
}

export function callFunction(
  container: Container,
  fn: unknown,
  given: readonly unknown[],
): unknown {
  if (typeof fn !== 'function' || isClassSyntax(fn))
    throw invalidArgument(
      'callFunction() takes a plain function. For a class, use createInstance().',
    );
  const parameters = functionParameters(fn as AnyFunction);
  return Reflect.apply(fn, undefined, argumentsFor(container, parameters, given));
}

function argumentsFor(
  container: Container,
  parameters: readonly Dependency[],
  given: readonly unknown[],
): unknown[] {
  const edges: Edge[] = [];
  const args = resolveArguments(container, parameters, withKeys(parameters), given, edges);
  container.edges.push(...edges);
  return args;
}
