import type { Class, Key } from '../token.js';

/** What a DI library's decorators say about one parameter or property. */
export interface Injection {
  /** Leave it out to go by the declared type. Present but `undefined`, it is a broken import. */
  token?: unknown;
  /** Tells apart several dependencies of one token, as a name or a tag's value does. */
  key?: Key | undefined;
  /** The name of the lone tag whose value is the key. */
  tag?: PropertyKey | undefined;
  /** Left out unless the test mocks or registers it. */
  optional?: boolean | undefined;
  /** Takes every binding of the token, as an array. */
  multi?: boolean | undefined;
  /** The container does not supply it. */
  unmanaged?: boolean | undefined;
}

/** How tsyringe makes a parameter's value from that of another token. */
export interface Transform {
  readonly token: unknown;
  readonly multi: boolean;
  /** The token of the object whose `transform` gets the value, and then `args`. */
  readonly transformer: unknown;
  readonly args: readonly unknown[];
}

/** An injection with what only a built-in reader can say. */
export interface OwnInjection extends Injection {
  transform?: Transform;
  /** The token if the declared type gives none, for a dependency that its library fills whatever its type. */
  fallbackToken?: symbol;
}

/** What one class declares itself. Base classes are read separately. */
export interface ClassInjections {
  /** By index; undecorated parameters are holes. */
  parameters?: readonly (Injection | undefined)[] | undefined;
  /** By name. */
  properties?: ReadonlyMap<string | symbol, Injection> | undefined;
  /** The methods to call once the properties are set. */
  postConstruct?: readonly (string | symbol)[] | undefined;
  /** The methods to call when the mocker is disposed. */
  preDestroy?: readonly (string | symbol)[] | undefined;
}

/** Reads one DI library's metadata. */
export interface DependencyReader {
  /** For messages. */
  readonly name: string;
  /** Gives `undefined` for a class that the library has not decorated. */
  read(cls: Class): ClassInjections | undefined;
}

/** A class's injections, with the ways in which a built-in library's inheritance differs. */
export interface Reading extends ClassInjections {
  /** What of these parameters the library applies to a subclass's own constructor too. */
  passesDown?: 'token' | 'all';
  /** A hook takes the place of the base's hook of its kind. */
  replacesHooks?: boolean;
}

export interface BuiltInReader extends DependencyReader {
  read(cls: Class): Reading | undefined;
}
