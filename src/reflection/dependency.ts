import type { TypeDescriptor } from './descriptor.js';
import {
  sameToken,
  tokenName,
  type Class,
  type Key,
  type ParameterToken,
  type Token,
} from './token.js';
import type { Transform } from './readers/reader.js';

/** One thing that a class or method needs. */
export interface Dependency {
  /** `undefined` when nothing says what it is. */
  readonly token: Token | undefined;
  key: Key | undefined;
  /** The name of the lone tag whose value is the key. */
  readonly tag: PropertyKey | undefined;
  readonly type: TypeDescriptor;
  /** Other tokens that reach it, by its declared type, as long as it is the only one. */
  readonly aliases: readonly Token[];
  /** For an array, the token of its items' type. */
  readonly element: Token | undefined;
  readonly parts: Parts | undefined;
  readonly parameter: ParameterToken | undefined;
  /** A decorator named the token. */
  readonly explicit: boolean;
  readonly optional: boolean;
  readonly multi: boolean;
  readonly rest: boolean;
  readonly unmanaged: boolean;
  readonly transform?: Transform | undefined;
  /** `undefined` when the test itself asks. */
  readonly site: Site | undefined;
  /** Why `token` is `undefined`. */
  readonly gap: 'no-metadata' | 'erased' | 'undefined-token' | 'any' | 'error-type' | undefined;
}

/** The dependencies inside a promise, a plain object, or a mock of a named type. */
export interface Parts {
  readonly form: 'promise' | 'object' | 'mock';
  readonly dependencies: readonly Dependency[];
}

/** Where a dependency is declared. */
export interface Site {
  readonly owner: Class;
  /** A parameter's index or a property's name. */
  readonly position: number | string | symbol;
  readonly method?: string | symbol;
  /** The base class whose constructor declares the parameter, if the owner's does not. */
  readonly base?: Class | undefined;
  /** It is a parameter of a method or function, and not of a constructor. */
  readonly isCall?: boolean;
  /** The name of the parameter or, with `depth`, of the member within it. It takes the type plugin. */
  readonly name?: string;
  readonly depth?: number;
}

export function takesMany({ multi, rest, type }: Dependency): boolean {
  return multi || rest || type.kind === 'array';
}

export function hasToken({ token }: Dependency, other: Token): boolean {
  return token !== undefined && sameToken(token, other);
}

export function hasAlias({ aliases }: Dependency, other: Token): boolean {
  return aliases.some((alias) => sameToken(alias, other));
}

/** The dependencies with their parts, each keyed where one type is taken twice. */
export function withKeys(dependencies: readonly Dependency[]): Dependency[] {
  const own = [...dependencies];
  const withinMocks: Dependency[] = [];
  for (const { parts } of own)
    (parts?.form === 'mock' ? withinMocks : own).push(...(parts?.dependencies ?? []));
  spellOutTags(own);
  const all = [...own, ...withinMocks];
  // A member of a named type yields to the class's own parameter, which stays "the only one".
  const repeated = [...repeatedAmong(own, own), ...repeatedAmong(withinMocks, all)];
  for (const dependency of repeated)
    dependency.key = dependency.site?.name ?? dependency.site?.position;
  return all;
}

function repeatedAmong(
  candidates: readonly Dependency[],
  others: readonly Dependency[],
): Dependency[] {
  const isBare = (each: Dependency): boolean =>
    !each.explicit && each.key === undefined && !each.rest && !each.unmanaged;
  const identity = ({ token, type }: Dependency): unknown => type.id ?? token;
  const counts = new Map<unknown, number>();
  for (const each of others.filter(isBare))
    counts.set(identity(each), (counts.get(identity(each)) ?? 0) + 1);
  return candidates.filter(
    (each) => each.token !== undefined && isBare(each) && (counts.get(identity(each)) ?? 0) > 1,
  );
}

/** `@tagged('read', true)` and `@tagged('write', true)` share a value, but are two dependencies. */
function spellOutTags(dependencies: readonly Dependency[]): void {
  const clashing = dependencies.filter(
    ({ token, key, tag }) =>
      tag !== undefined &&
      dependencies.some((other) => other.token === token && other.key === key && other.tag !== tag),
  );
  for (const each of clashing) each.key = `${String(each.tag)}=${String(each.key)}`;
}

export function siteName(site: Site | undefined): string {
  if (!site) return 'the test';
  const { owner, position, method, name } = site;
  const ownerName = tokenName(owner);
  if (typeof position !== 'number') return `property ${String(position)} of ${ownerName}`;
  const place = `parameter ${position}${name === undefined ? '' : ` (${name})`}`;
  return `${place} of ${method === undefined ? ownerName : `${ownerName}.${String(method)}`}`;
}
