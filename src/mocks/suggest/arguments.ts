// Writes the arguments of a recorded call, so that the text compiles and matches them in the next run.
import {
  UNKNOWN,
  orUndefined,
  type ParameterType,
  type TypeDescriptor,
} from '../../reflection/descriptor.js';
import { isObjectLike } from '../../support/values.js';
import { argumentCount } from '../calls/arguments.js';
import type { Call } from '../calls/call.js';
import { overloadFor } from '../proxy/overloads.js';
import { findCopy, standsForOriginal } from '../values/copies.js';
import { keysOf, kindOf, readView } from '../values/kinds.js';
import { keyText, objectText, quote } from './literals.js';
import { casesFor, isComplete, typedPrimitive, typeOfField, typeOfItem } from './typing.js';

const ANY = 'Arg.any()';
/** The most values that one argument shows. */
const MAX_VALUES = 30;
const MAX_DEPTH = 6;
const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** `cut` holds the names of the members that the suggested results leave out. */
export function argumentsText(call: Call, cut: ReadonlySet<string>): string {
  return call.args
    .slice(0, call.kind === 'set' ? 1 : countToWrite(call))
    .map((arg, position) => new ArgumentWriter(cut).value(arg, typeAt(call, position)))
    .join(', ');
}

function parametersOf({ node, args }: Call): readonly ParameterType[] | undefined {
  const { type } = node;
  return overloadFor(node, args).parameters ?? (type.kind === 'function' ? type.parameters : []);
}

/** A trailing `undefined` is left out, unless its parameter is required. */
function countToWrite(call: Call): number {
  const required = parametersOf(call)?.findLastIndex(({ optional, rest }) => !optional && !rest);
  return Math.max(argumentCount(call.args), (required ?? -1) + 1);
}

function typeAt(call: Call, position: number): TypeDescriptor {
  if (call.kind === 'set') return call.node.type;
  const parameters = parametersOf(call) ?? [];
  const parameter = parameters[Math.min(position, parameters.length - 1)];
  if (parameter?.rest) return typeOfItem(parameter.type, position - parameters.length + 1);
  if (!parameter || position >= parameters.length) return UNKNOWN;
  return parameter.optional ? orUndefined(parameter.type) : parameter.type;
}

/** A time that was read from the clock is another in the next run. */
function isFromClock(value: unknown): boolean {
  const isNow = (time: number): boolean => Math.abs(time - Date.now()) < DAY;
  if (typeof value === 'number') return value > DAY && (isNow(value) || isNow(value * 1000));
  return typeof value === 'string' && value.endsWith('Z') && isNow(Date.parse(value));
}

class ArgumentWriter {
  private room = MAX_VALUES;
  private readonly parents: object[] = [];

  constructor(private readonly cut: ReadonlySet<string>) {}

  value(value: unknown, declared: TypeDescriptor): string {
    this.room--;
    const cases = casesFor(value, declared);
    if (cases.length === 0 || isFromClock(value)) return ANY;
    if (!isObjectLike(value)) return typedPrimitive(value, declared) ?? ANY;
    const copy = findCopy(value);
    if (typeof value === 'function' || !copy || standsForOriginal(copy)) return ANY;
    if (this.parents.includes(value) || this.parents.length >= MAX_DEPTH) return ANY;
    this.parents.push(value);
    const text = this.object(value, cases);
    this.parents.pop();
    return text;
  }

  private object(value: object, cases: readonly TypeDescriptor[]): string {
    const type = cases[0] as TypeDescriptor;
    switch (kindOf(value)) {
      case 'array': {
        const items = Array.from(value as unknown[]);
        if (items.length > this.room) return ANY;
        return `[${items.map((item, index) => this.value(item, typeOfItem(type, index))).join(', ')}]`;
      }
      case 'date': {
        // A date that a test has written out is nearly always a whole minute, and one from the clock is not.
        const date = value as Date;
        return date.getTime() % MINUTE === 0 ? `new Date(${quote(date.toISOString())})` : ANY;
      }
      case 'plain':
        return this.fields(value, cases, true);
      case 'instance':
        return this.fields(value, cases, false);
      default:
        return ANY;
    }
  }

  private fields(value: object, cases: readonly TypeDescriptor[], isPlain: boolean): string {
    const all = keysOf(value);
    const names = all.filter((key) => typeof key === 'string');
    const type = cases.find((each) => names.every((key) => typeOfField(each, key))) ?? cases[0]!;
    const written = new Map<string, string>();
    for (const key of names) {
      const fieldType = typeOfField(type, key);
      const field = readView(value, key);
      if (this.room <= 0 || !fieldType || this.cut.has(key)) continue;
      written.set(key, this.value(field, fieldType));
    }
    const fields = (entries: [string, string][]): string =>
      objectText(entries.map(([key, text]) => `${keyText(key)}: ${text}`));
    if (isPlain && written.size === all.length && isComplete(type, names))
      return fields([...written]);
    const telling = [...written].filter(([, text]) => text !== ANY && text !== 'undefined');
    return telling.length > 0 ? `Arg.partial(${fields(telling)})` : ANY;
  }
}
