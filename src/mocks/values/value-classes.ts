// Libraries whose equal values differ in their fields, which hold caches, input text or closures,
// or whose state is hidden.
import { prototypesOf } from '../../support/values.js';

type Library = Record<string, unknown> & Record<Method, () => unknown>;
type Method = 'valueOf' | 'utcOffset' | 'toHexString' | 'toObject' | 'toISO';

interface ValueClass {
  /** Members that together only this class has. The library is not imported, as users have their own copy. */
  readonly members: readonly string[];
  /** Its `Symbol.toStringTag`, where a standard gives it one. */
  readonly tag?: RegExp;
  /** All that makes the value what it is. */
  readonly essence: (value: Library) => object;
  /** It cannot change, and a copy would lack its hidden state. */
  readonly isImmutable?: true;
}

const VALUE_CLASSES: readonly ValueClass[] = [
  // A DateTime, a Duration and an Interval of luxon.
  {
    members: ['toISO', 'setZone', 'zoneName'],
    essence: (value) => ({ time: value.toISO(), zone: value['zoneName'], locale: value['locale'] }),
  },
  {
    members: ['toISO', 'shiftTo', 'toObject'],
    essence: (value) => ({ units: new Map(Object.entries(value.toObject() as object)) }),
  },
  { members: ['toISO', 'splitBy', 'abutsStart'], essence: (value) => ({ span: value.toISO() }) },
  // A date of moment or dayjs.
  {
    members: ['utcOffset', 'startOf', 'isSame', 'unix'],
    essence: (value) => ({
      time: new Date(Number(value.valueOf())),
      offset: Number(value.utcOffset()) || 0,
    }),
  },
  // An ObjectId of bson, and so of the MongoDB driver and of Mongoose.
  { members: ['toHexString', 'getTimestamp'], essence: (value) => ({ id: value.toHexString() }) },
  // A command of the AWS SDK.
  { members: ['resolveMiddlewareWithContext'], essence: (value) => ({ input: value['input'] }) },
  // A document of Mongoose. Its data is read as it is stored, since `toObject` runs the schema's code.
  {
    members: ['markModified', 'populated', 'toObject'],
    essence: (value) => ({ ...(value['_doc'] as object) }),
  },
  // The standard has these write all their state in their text. That holds for the polyfills too.
  {
    members: ['toString'],
    tag: /^(?:Temporal\.\w+|Intl\.Locale)$/,
    essence: (value) => ({ ...value, text: (value as { toString(): string }).toString() }),
    isImmutable: true,
  },
];

const byPrototype = new WeakMap<object, ValueClass | undefined>();

function valueClassOf(instance: object): ValueClass | undefined {
  const prototype = Object.getPrototypeOf(instance) as object;
  if (!byPrototype.has(prototype)) {
    const chain = prototypesOf(prototype);
    const has = (name: string): boolean => chain.some((holder) => Object.hasOwn(holder, name));
    const tags = chain.map((holder) =>
      String(Object.getOwnPropertyDescriptor(holder, Symbol.toStringTag)?.value),
    );
    const fits = ({ members, tag }: ValueClass): boolean =>
      members.every(has) && (!tag || tags.some((each) => tag.test(each)));
    byPrototype.set(prototype, VALUE_CLASSES.find(fits));
  }
  return byPrototype.get(prototype);
}

/** The function that gives what counts of an instance, if its class is one of these. */
export function essenceFor(instance: object): ((value: object) => object) | undefined {
  return valueClassOf(instance)?.essence as ((value: object) => object) | undefined;
}

export const isImmutable = (instance: object): boolean =>
  valueClassOf(instance)?.isImmutable === true;
