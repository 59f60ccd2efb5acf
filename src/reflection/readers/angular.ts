import type { Class } from '../token.js';
import type { BuiltInReader, Injection } from './reader.js';

interface Decorator {
  type?: { prototype?: { ngMetadataName?: unknown } };
  args?: readonly unknown[];
}

interface Parameter {
  type?: unknown;
  decorators?: readonly Decorator[];
}

/**
 * Angular's compiler removes the decorators of a constructor's parameters, and lists them with the
 * types in a static `ctorParameters`. It does so in JIT builds and in AOT builds for development.
 */
export const angularReader: BuiltInReader = {
  name: 'angular',
  read(cls) {
    const parameters = compiledParameters(cls);
    return parameters && { parameters: parameters.map(toInjection) };
  },
};

/** The constructor's types, which Angular's compiler writes in place of `design:paramtypes`. */
export function angularParameterTypes(cls: Class): unknown[] | undefined {
  return compiledParameters(cls)?.map((parameter) => resolved(parameter?.type));
}

function compiledParameters(cls: Class): readonly (Parameter | null)[] | undefined {
  const stored: unknown = Object.getOwnPropertyDescriptor(cls, 'ctorParameters')?.value;
  const list: unknown = typeof stored === 'function' ? stored() : stored;
  return Array.isArray(list) ? list : undefined;
}

function toInjection(parameter: Parameter | null): Injection | undefined {
  const find = (name: string): Decorator | undefined =>
    parameter?.decorators?.findLast(({ type }) => type?.prototype?.ngMetadataName === name);
  const named = find('Inject');
  const optional = find('Optional') !== undefined;
  if (named) return { token: resolved(named.args?.[0]), optional };
  return optional ? { optional } : undefined;
}

/** Follows a `forwardRef()`. */
function resolved(token: unknown): unknown {
  return typeof token === 'function' && Object.hasOwn(token, '__forward_ref__') ? token() : token;
}
