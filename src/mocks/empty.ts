import type { TypeDescriptor } from '../reflection/descriptor.js';
import { platformValue } from '../reflection/platform.js';

/** Makes the nested mock that stands for a value of the type, or declines with `undefined`. */
export type Nested = (type: TypeDescriptor) => unknown;

/** The value that says least: `''`, `0`, `[]`, a resolved promise. */
export function emptyValue(type: TypeDescriptor, nested?: Nested): unknown {
  switch (type.kind) {
    case 'undefined':
      return undefined;
    case 'string':
      return '';
    case 'number':
      return 0;
    case 'boolean':
      return false;
    case 'bigint':
      return 0n;
    case 'symbol':
      return Symbol('empty');
    case 'enum':
      return type.values[0];
    case 'array':
      return [];
    case 'promise':
      return Promise.resolve(emptyValue(type.value, nested));
    case 'platform':
      return platformValue(type.platform);
    default:
      return nested?.(type);
  }
}
