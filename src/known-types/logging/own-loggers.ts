// Nest's classes usually make their own logger: `private readonly logger = new Logger(Orders.name)`.
import { isObject } from './copy.js';

/** Whether the class is Nest's `Logger` or extends it. It is told by its members, so that Nest is not loaded. */
export function isNestLoggerClass(type: unknown): boolean {
  return (
    typeof type === 'function' &&
    'overrideLogger' in type &&
    'localInstance' in Object(type.prototype)
  );
}

/**
 * Sends what the Nest loggers in an object's fields are told to `output`, and says whether it has any.
 * Each stays a real `Logger`. The field gets a stand-in for it, since other objects may share the original.
 */
export function redirectOwnLoggers(owner: unknown, output: () => object): boolean {
  let found = false;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
    if (!isObject(value) || !Object.hasOwn(value, 'options')) continue;
    if (!isNestLoggerClass(value.constructor)) continue;
    const logger: unknown = Object.create(value, { localInstance: { value: output() } });
    found = Reflect.defineProperty(owner as object, name, { value: logger }) || found;
  }
  return found;
}
