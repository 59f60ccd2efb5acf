import { invalidArgument } from '../../support/errors.js';
import { ignoreRejection, isThenable } from '../../support/values.js';
import { tokenName, type Class } from '../token.js';
import { isAngularToken } from '../token.js';
import type { ClassInjections, DependencyReader } from './reader.js';

/** For each field, what it has to be and the test for that. `undefined` always passes. */
type Rules = Record<string, readonly [expected: string, holds: (value: unknown) => boolean]>;

const ofType =
  (...types: string[]) =>
  (value: unknown): boolean =>
    types.includes(typeof value);
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
const isName = ofType('string', 'symbol');
const isToken = (value: unknown): boolean =>
  isAngularToken(value) ||
  ofType('function', 'string', 'symbol')(value) ||
  ['parameter', 'type'].includes((value as { kind?: string } | null)?.kind ?? '');

const FLAG = ['true or false', ofType('boolean')] as const;
const HOOKS = [
  'an array of method names',
  (value: unknown): boolean => Array.isArray(value) && [...value].every(isName),
] as const;

const CLASS: Rules = {
  parameters: ['an array', Array.isArray],
  properties: [
    'a Map by property name',
    // Not `instanceof`: under Jest, a Map may come from another realm.
    (value) => tagOf(value) === 'Map' && [...(value as Map<unknown, unknown>).keys()].every(isName),
  ],
  postConstruct: HOOKS,
  preDestroy: HOOKS,
};

const INJECTION: Rules = {
  token: ['a class, a string or a symbol', isToken],
  key: ['a string, number, symbol or boolean', ofType('string', 'number', 'symbol', 'boolean')],
  tag: ['a string, number or symbol', ofType('string', 'number', 'symbol')],
  optional: FLAG,
  multi: FLAG,
  unmanaged: FLAG,
};

/** Refuses a malformed result of a user's reader, which would otherwise lose a dependency. */
export function checkInjections(
  result: unknown,
  reader: DependencyReader,
  cls: Class,
): ClassInjections | undefined {
  if (result === undefined) return undefined;
  const refuse = (problem: string): never => {
    throw invalidArgument(
      `The reader '${reader.name}' gave a bad result for ${tokenName(cls)}: ${problem}.`,
    );
  };
  const check = (path: string, value: unknown, rules: Rules): void => {
    const fields = Object.keys(rules).join(', ');
    if (tagOf(value) !== 'Object') refuse(`${path} must be an object: { ${fields} }`);
    for (const [name, field] of Object.entries(value as object)) {
      const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
      if (!rule) refuse(`${path} has no field '${name}'. It takes: ${fields}`);
      else if (field !== undefined && !rule[1](field)) refuse(`${path}.${name} must be ${rule[0]}`);
    }
  };

  if (isThenable(result)) {
    ignoreRejection(result);
    refuse('read() must not be async');
  }
  check('result', result, CLASS);
  const { parameters = [], properties = [] } = result as ClassInjections;
  for (const [index, injection] of parameters.entries())
    if (injection !== undefined) check(`result.parameters[${index}]`, injection, INJECTION);
  for (const [name, injection] of properties)
    check(`result.properties[${String(name)}]`, injection, INJECTION);
  return result as ClassInjections;
}
