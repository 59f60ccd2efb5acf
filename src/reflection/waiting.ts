// Under Jest's `lazyImports`, a parameter's emitted type is a getter that loads the class's module. A
// mocker knows such a class by the id of its type, as it does without metadata, until it needs the class.
import { shared } from '../support/shared.js';

/** For the id of each class that a mocker has left unloaded, the way to load it. */
export const waitingClasses: Map<string, () => unknown> = shared('waitingClasses', () => new Map());

/** Whether reading this entry of `design:paramtypes` may load a module. */
export function isWaiting(types: readonly unknown[], index: number): boolean {
  return Object.getOwnPropertyDescriptor(types, index)?.get !== undefined;
}

/** One parameter's emitted type. */
export interface Design {
  readonly type: unknown;
  readonly isWaiting?: boolean;
}

/** An entry of `design:paramtypes`, which is read only when its `type` is. */
export function designAt(types: readonly unknown[], index: number): Design {
  return {
    get type() {
      return types[index];
    },
    isWaiting: isWaiting(types, index),
  };
}
