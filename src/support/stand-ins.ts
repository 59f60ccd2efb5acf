import { shared } from './shared.js';

export interface ClassName {
  /** Its file and its name, joined by `#`. */
  readonly id: string;
  readonly name: string;
}

/** With `lazyImports`, metadata holds a stand-in for each class whose module has not been loaded. */
export interface StandIns {
  /** The stand-in that each class had before it was loaded. */
  readonly ofClass: WeakMap<object, object>;
  /** Has each stand-in, and its prototype, until the class is loaded. */
  readonly unloaded: WeakMap<object, ClassName>;
  /** Goes up whenever a class takes the place of its stand-in. */
  version: number;
}

/** Written by the code that the plugin runs beside the tests. */
export const standIns: StandIns = shared('standIns', () => ({
  ofClass: new WeakMap(),
  unloaded: new WeakMap(),
  version: 0,
}));

/** A value that is the same for a class and for the stand-in that it had. */
export function identityOf<T>(token: T): T {
  return (standIns.ofClass.get(token as object) as T | undefined) ?? token;
}
