// Gives a table's types as descriptors whose fields are asked for when they are first read.
import {
  questionOn,
  type Facet,
  type TypeReference,
  type TypeTable,
} from '../../support/type-table.js';
import type { TypeDescriptor } from '../descriptor.js';
import { askHost } from './host.js';
import { links } from './notes.js';

/** The facet that holds each field. A union's `members` come with its shape. */
const FIELDS: Readonly<Record<Facet, readonly string[]>> = {
  shape: (
    'kind branded value bigint values texts types element elements platform args inline isClass ' +
    'iterable dataClass query library message'
  ).split(' '),
  identity: ['id', 'name', 'origin', 'nesting'],
  body: ['members', 'index'],
  construct: ['construct', 'claimedConstructor', 'hiddenConstructor', 'statics'],
  loadable: ['loadable'],
  returns: ['returns'],
  parameters: ['parameters'],
  overloads: ['overloads'],
  awaited: ['awaited'],
  lazy: ['lazy'],
  typeArguments: ['typeArguments'],
};

/** The fields that hold indexes, or lists of indexes and of objects with such fields. */
const REFERENCES = new Set(
  (
    'element type returns key value types members args elements parameters construct index ' +
    'overloads callback awaited statics typeArguments'
  ).split(' '),
);

const FIELDS_OF = Symbol('fields');

type Fields = Record<string, unknown>;

class DescribedType {
  declare readonly [FIELDS_OF]: (facet: Facet) => Fields;

  get described(): true {
    return true;
  }
}

const getters: PropertyDescriptorMap = {};
for (const [facet, names] of Object.entries(FIELDS)) {
  for (const name of names) {
    getters[name] = {
      get(this: DescribedType): unknown {
        const shape = this[FIELDS_OF]('shape');
        const isThere = (shape.facets as string[]).includes(facet);
        return (isThere ? this[FIELDS_OF](facet as Facet) : shape)[name];
      },
      enumerable: true,
    };
  }
}
Object.defineProperties(DescribedType.prototype, getters);

const descriptors = new WeakMap<TypeTable, TypeDescriptor[]>();

export function readReference({ table, index }: TypeReference): TypeDescriptor {
  links.latestTable = table;
  return typeAt(table, index);
}

/** One object for each index, so that a type which holds itself leads back to itself. */
function typeAt(table: TypeTable, index: number): TypeDescriptor {
  let known = descriptors.get(table);
  if (!known) descriptors.set(table, (known = []));
  return (known[index] ??= describedType(table, index));
}

function describedType(table: TypeTable, index: number): TypeDescriptor {
  const facets: Partial<Record<Facet, Fields>> = {};
  const fieldsOf = (facet: Facet): Fields =>
    (facets[facet] ??= withTypes(table, answerFor(table, index, facet)));
  // With these as own properties, two tokens compare and print by the type that they stand for.
  const { kind, id, name } = getters as Record<'kind' | 'id' | 'name', PropertyDescriptor>;
  const own = { kind, id, name, [FIELDS_OF]: { value: fieldsOf } };
  return Object.create(DescribedType.prototype, own) as TypeDescriptor;
}

function answerFor(table: TypeTable, index: number, facet: Facet): Fields {
  const question = questionOn(index, facet);
  if (!table.answers[question]) Object.assign(table.answers, askHost(table, question));
  return table.answers[question] as Fields;
}

function withTypes(table: TypeTable, answer: Fields): Fields {
  const resolve = (value: unknown): unknown => {
    if (typeof value === 'number') return typeAt(table, value);
    return Array.isArray(value) ? value.map(resolve) : withTypes(table, value as Fields);
  };
  const fields: Fields = {};
  for (const name in answer) {
    const isReference = REFERENCES.has(name) && answer.kind !== 'literal';
    fields[name] = isReference ? resolve(answer[name]) : answer[name];
  }
  return fields;
}
