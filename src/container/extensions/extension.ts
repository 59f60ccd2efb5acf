import type { Dependency } from '../../reflection/dependency.js';
import type { Class, Key, Token, TypeToken } from '../../reflection/token.js';
import { invalidArgument } from '../../support/errors.js';
import { checkOptions } from '../../support/options.js';
import { shared } from '../../support/shared.js';
import type { DependencyRequest } from '../register/known-type.js';

/** How `dependency()` asks for a token. */
export interface DependencyOptions {
  key?: Key | undefined;
  /** Gives `undefined` in place of a new mock. */
  optional?: boolean | undefined;
  /** Gives an array of all that there is for the token. */
  multi?: boolean | undefined;
  /** The class that asks, for the snapshot and for messages. */
  owner?: Class | undefined;
  /** Reaches extensions untouched, as `request.details`. */
  details?: unknown;
}

/** A dependency that code asks for while it runs. */
export interface Lookup extends Dependency {
  readonly lookup: DependencyOptions;
}

export function lookupOf(dependency: Dependency): DependencyOptions | undefined {
  return (dependency as Partial<Lookup>).lookup;
}

/** What an extension is asked to resolve. */
export interface ExtensionRequest extends DependencyRequest {
  readonly multi: boolean;
  readonly details: unknown;
  /** The request whose value is being built, if an extension resolved it. */
  readonly parent: ExtensionRequest | undefined;
}

/** How to make one real value, as an extension says it. */
export type Resolution = {
  /** Shares the value within the mocker, or within one outermost build. By default it is not shared. */
  scope?: 'mocker' | 'graph' | undefined;
  /** Resolutions with the same id share their value. By default, the id is the token. */
  id?: unknown;
  /** Touches or replaces the new value. It may be async. */
  activate?: ((value: unknown) => unknown) | undefined;
} & (
  | { useValue: unknown }
  | { useClass: Class }
  | {
      useFactory: (...injected: unknown[]) => unknown;
      /** What the factory takes. */
      inject?: readonly (DependencyOptions & { token: Token })[] | undefined;
    }
);

/** Joins a DI library to the mocker `M`. */
export interface ExtensionFor<M> {
  /**
   * Asked after the known types; `undefined` declines. A `multi` request may get several resolutions.
   * It may be asked more than once, so leave the making to the resolution.
   */
  resolve?(request: ExtensionRequest, mocker: M): Resolution | readonly Resolution[] | undefined;
  /** Wraps each constructor that the mocker runs, and must call `run`. */
  construct?(run: () => unknown, type: Class, mocker: M): unknown;
  /**
   * Gives an unconfigured call or property a value in place of the empty one; `undefined` declines.
   * For a promise it is asked for the promised type. Equal calls are asked for once.
   */
  answer?(
    member: {
      readonly name: string;
      readonly type: TypeToken;
      readonly isCall: boolean;
      /** How many answers of this type led to the mock that asks, each holding the next standalone mock. */
      readonly depth: number;
    },
    mocker: M,
  ): { value: unknown } | undefined;
}

export type AnyExtension = ExtensionFor<unknown>;

/** The extensions that every new mocker starts with. The array is replaced, never changed, so mockers can share it. */
export const everywhere: { extensions: readonly AnyExtension[] } = shared('extensions', () => ({
  extensions: [],
}));

export function checkExtension(extension: AnyExtension): AnyExtension {
  checkOptions('addExtension()', extension, ['resolve', 'construct', 'answer']);
  const hooks = Object.values(extension);
  if (hooks.length === 0 || hooks.some((hook) => typeof hook !== 'function'))
    throw invalidArgument(
      'addExtension() takes at least one of the functions resolve, construct and answer.',
    );
  return extension;
}
