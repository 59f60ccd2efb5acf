import type { Class, Key } from '../token.js';

/** What a DI library's decorators say about one parameter or property. */
export interface Injection {
  /** Leave it out to go by the declared type. Present but `undefined`, it is a broken import. */
  token?: unknown;
  key?: Key | undefined;
  /** The name of the lone tag whose value is the key. */
  tag?: PropertyKey | undefined;
  optional?: boolean;
  /** Takes every binding of the token, as an array. */
  multi?: boolean;
  /** The container does not supply it. */
  unmanaged?: boolean;
}

/** What one class declares itself. Base classes are read separately. */
export interface ClassInjections {
  /** By index; undecorated parameters are holes. */
  parameters?: readonly (Injection | undefined)[];
  properties?: ReadonlyMap<string | symbol, Injection>;
  postConstruct?: readonly (string | symbol)[];
  preDestroy?: readonly (string | symbol)[];
}

/** Reads one DI library's metadata. */
export interface DependencyReader {
  readonly name: string;
  /** Gives `undefined` for a class that the library has not decorated. */
  read(cls: Class): ClassInjections | undefined;
}
