// A weak map whose values lead back to their keys outlives every quick garbage collection, which
// made it most of a mock's cost. A private field is just as hidden, and runs no trap of a proxy.
import { isObjectLike } from './values.js';

/** A value that is attached to an object, where no other code can see it. */
export interface SideField<T> {
  get(holder: unknown): T | undefined;
  set(holder: object, value: T | undefined): void;
}

/** A constructor that returns an object makes it the `this` of its subclass, which then adds its fields. */
const Given = function (holder: object) {
  return holder;
} as unknown as new (holder: object) => object;

export function sideField<T>(): SideField<T> {
  return class Field extends Given {
    #value: T | undefined;

    static get(holder: unknown): T | undefined {
      return isObjectLike(holder) && #value in holder ? holder.#value : undefined;
    }

    static set(holder: object, value: T | undefined): void {
      (#value in holder ? holder : new Field(holder)).#value = value;
    }
  };
}
