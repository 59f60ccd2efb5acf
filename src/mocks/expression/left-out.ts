// Tells whether a matcher may stand for an argument that a call left out.
import type { ParameterType, TypeDescriptor } from '../../reflection/descriptor.js';
import { isObjectLike } from '../../support/values.js';
import { argumentCount, fixedArguments } from '../calls/arguments.js';
import { fits } from '../proxy/overloads.js';
import type { Pair } from './ways.js';

type Parameters = readonly ParameterType[];

/** Whether the call left out an argument that the step names, and that the step's overload requires. */
export function lacksArgument({ step, node, given }: Pair): boolean {
  const expected = fixedArguments(step.args ?? []);
  const passed = given.args.length;
  if (step.kind !== 'call' || argumentCount(expected) <= passed) return false;
  const meant = overloadsOf(node.type, expected.length).filter((each) => takes(each, expected));
  return meant.length > 0 && meant.every((parameters) => !parameters.slice(passed).every(canGo));
}

/**
 * Overloads that all give the same are listed as one, and then only the fullest is known. A step with
 * fewer arguments than that one has may mean another.
 */
function overloadsOf(type: TypeDescriptor, count: number): Parameters[] {
  if (type.kind !== 'function') return [];
  const listed = type.overloads?.flatMap(({ parameters }) => (parameters ? [parameters] : []));
  if (listed?.length) return listed;
  return type.parameters?.length === count ? [type.parameters] : [];
}

/** Only primitives tell overloads apart here, since an object may be a matcher or hold one. */
function takes(parameters: Parameters, expected: readonly unknown[]): boolean {
  if (expected.length > parameters.length && !parameters.at(-1)?.rest) return false;
  return parameters.every((parameter, index) => {
    if (index >= expected.length) return canGo(parameter);
    const value = expected[index];
    const isOpen = parameter.rest || value === undefined || isObjectLike(value);
    return isOpen || fits(value, parameter.type);
  });
}

/** A parameter of type `void` can be left out too, and `void` is described as `undefined`. */
function canGo({ optional, rest, type }: ParameterType): boolean {
  const cases = type.kind === 'union' ? type.members : [type];
  return optional ?? rest ?? cases.some(({ kind }) => kind === 'undefined');
}
