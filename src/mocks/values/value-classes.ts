// Libraries whose equal values differ in their fields, which hold caches, input text or closures.
import { prototypesOf } from '../../support/values.js';

type Library = Record<string, unknown> & Record<Method, () => unknown>;
type Method = 'valueOf' | 'utcOffset' | 'toHexString' | 'toObject' | 'toISO';

interface ValueClass {
  /** Members that together only this class has. The library is not imported, as users have their own copy. */
  readonly members: readonly string[];
  /** All that makes the value what it is. */
  readonly essence: (value: Library) => object;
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
];

const byPrototype = new WeakMap<object, ValueClass | undefined>();

/** The function that gives what counts of an instance, if its class is one of these. */
export function essenceFor(instance: object): ((value: object) => object) | undefined {
  const prototype = Object.getPrototypeOf(instance) as object;
  if (!byPrototype.has(prototype)) {
    const chain = prototypesOf(prototype);
    const has = (name: string): boolean => chain.some((holder) => Object.hasOwn(holder, name));
    byPrototype.set(
      prototype,
      VALUE_CLASSES.find(({ members }) => members.every(has)),
    );
  }
  return byPrototype.get(prototype)?.essence as ((value: object) => object) | undefined;
}
