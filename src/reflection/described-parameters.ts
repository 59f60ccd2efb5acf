// Lines the plugin's description of a constructor up with the constructor that really runs. The two
// differ where a base has a type that hides its parameters, such as `any`, a cast or Nest's `Type<T>`.
import type { ConstructorParameter } from './constructor.js';
import { nonNullable, type ObjectType, type ParameterType } from './descriptor.js';
import { describeDesignType } from './design-types.js';
import { linkedType } from './links.js';

/** An entry for each parameter to fill. It is `undefined` where only the metadata can tell. */
export function describedParameters(
  type: ObjectType | undefined,
  found: readonly ConstructorParameter[],
  isInherited: boolean,
): (ParameterType | undefined)[] {
  if (!type?.construct) return found.map(ownDescription);
  const listed = type.construct.flatMap(withoutTuple);
  const last = listed.at(-1);
  const isOpen = last?.rest === true && standsForOthers(last, found.slice(listed.length - 1));
  if (isOpen) listed.pop();
  const isClaimed = isInherited && type.claimedConstructor === true;
  if (listed.at(-1)?.rest || (!isOpen && !isClaimed)) return listed;

  return Array.from({ length: Math.max(listed.length, found.length) }, (_, index) => {
    const [claim, parameter] = [listed[index], found[index]];
    if (!parameter || (claim && !isClaimed)) return claim;
    const own = ownDescription(parameter);
    if (own && isDefinite(own)) return own;
    return claim && agrees(claim, parameter) ? claim : own;
  });
}

/** `...args: [a: A, b?: B]` is a list of parameters. */
function withoutTuple(parameter: ParameterType): ParameterType[] {
  const { rest, type } = parameter;
  if (!rest || type.kind !== 'tuple') return [parameter];
  return type.elements.map((element) =>
    element.rest ? { rest: true, type: { kind: 'array', element: element.type } } : element,
  );
}

/** Whether a rest parameter says less than is known of the parameters in its place. */
function standsForOthers({ type }: ParameterType, found: readonly ConstructorParameter[]): boolean {
  if (found.length === 1 && found[0]?.form === 'rest') return false;
  const { kind } = type.kind === 'array' ? type.element : type;
  const isVague = kind === 'unknown' || kind === 'never' || kind === 'error';
  return isVague || found.some(({ injection, design }) => injection ?? design);
}

/** The parameter in the description of the class that declares it. */
function ownDescription({ declaredAt }: ConstructorParameter): ParameterType | undefined {
  const type = linkedType(declaredAt.cls);
  if (type?.kind !== 'object' || type.claimedConstructor) return undefined;
  return type.construct?.[declaredAt.index];
}

function isDefinite({ type }: ParameterType): boolean {
  return type.kind !== 'unknown' && type.kind !== 'error';
}

/** A claim yields to a class that the metadata names, unless it adds type arguments to that class. */
function agrees(claim: ParameterType, { design }: ConstructorParameter): boolean {
  const emitted = describeDesignType(design?.type);
  if (emitted.kind !== 'object') return true;
  return nonNullable(claim.type).name?.replace(/<.*/s, '') === emitted.name;
}
