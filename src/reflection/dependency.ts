import { classOf, type TypeDescriptor } from './descriptor.js';
import { describeDesignType } from './design-types.js';
import type { Injection } from './readers/reader.js';
import type { ParameterForm } from './signature.js';
import { tokenName, type Class, type Key, type ParameterToken, type Token } from './token.js';

/** One thing that a class or method needs. */
export interface Dependency {
  /** `undefined` when nothing says what it is. */
  readonly token: Token | undefined;
  key: Key | undefined;
  /** The name of the lone tag whose value is the key. */
  readonly tag: PropertyKey | undefined;
  readonly type: TypeDescriptor;
  /** The declared type as a token, where a decorator names another. */
  readonly declared: Token | undefined;
  readonly parameter: ParameterToken | undefined;
  /** A decorator named the token. */
  readonly explicit: boolean;
  readonly optional: boolean;
  readonly multi: boolean;
  readonly rest: boolean;
  readonly unmanaged: boolean;
  /** `undefined` when the test itself asks. */
  readonly site: Site | undefined;
  /** Why `token` is `undefined`. */
  readonly gap: 'no-metadata' | 'erased' | 'undefined-token' | undefined;
}

/** Where a dependency is declared. */
export interface Site {
  readonly owner: Class;
  /** A parameter's index or a property's name. */
  readonly position: number | string | symbol;
  readonly method?: string | symbol;
}

export interface Declaration {
  site: Site;
  injection?: Injection | undefined;
  /** `undefined` when no type metadata was emitted at all. */
  design: { type: unknown } | undefined;
  form?: ParameterForm | undefined;
  parameter?: ParameterToken;
}

const VALUE_KINDS = new Set(['string', 'number', 'boolean', 'bigint', 'symbol', 'enum']);

/** Whether a type is a primitive or an enum, which no mock can stand for. */
export function isValueType(type: TypeDescriptor): boolean {
  return VALUE_KINDS.has(type.kind);
}

export function takesMany({ multi, rest, type }: Dependency): boolean {
  return multi || rest || type.kind === 'array';
}

export function toDependency(declaration: Declaration): Dependency {
  const { site, injection = {}, design, form, parameter } = declaration;
  const explicit = 'token' in injection;
  const multi = injection.multi === true;
  const declaredType = describeDesignType(design?.type);
  const token = explicit
    ? ((injection.token ?? undefined) as Token | undefined)
    : implicitToken(declaration, declaredType);
  const tokenType = typeof token === 'function' ? describeDesignType(token) : undefined;
  const declaredClass = multi ? undefined : classOf(declaredType);

  let gap: Dependency['gap'];
  if (token === undefined) gap = explicit ? 'undefined-token' : design ? 'erased' : 'no-metadata';
  return {
    token,
    key: injection.key,
    tag: injection.tag,
    type: tokenType ?? (multi ? describeDesignType(undefined) : declaredType),
    declared: declaredClass === token ? undefined : declaredClass,
    parameter,
    explicit,
    // A container overrides a default where it has a token, so a mock does too.
    optional:
      injection.optional === true ||
      (form === 'default' && (!explicit || isValueType(declaredType))),
    multi,
    rest: form === 'rest',
    unmanaged: injection.unmanaged === true,
    site,
    gap,
  };
}

/** The test's own request for a token. */
export function dependencyOnToken(token: Token, key: Key | undefined): Dependency {
  return {
    token,
    key,
    tag: undefined,
    type: describeDesignType(typeof token === 'function' ? token : undefined),
    declared: undefined,
    parameter: undefined,
    explicit: true,
    optional: false,
    multi: false,
    rest: false,
    unmanaged: false,
    site: undefined,
    gap: undefined,
  };
}

function implicitToken(
  { design, parameter, site }: Declaration,
  type: TypeDescriptor,
): Token | undefined {
  if (type.kind === 'unknown') return undefined;
  // All functions, arrays, promises and imported enums look alike here, so they share nothing.
  if (['function', 'array', 'promise', 'enum'].includes(type.kind)) {
    return parameter ?? Symbol(siteName(site));
  }
  return design?.type as Class;
}

/** Keys the dependencies that take one type with nothing to tell them apart. */
export function keyDuplicates(dependencies: readonly Dependency[]): void {
  spellOutTags(dependencies);
  const groups = new Map<Token, Dependency[]>();
  for (const dependency of dependencies) {
    const { token, explicit, key, rest, unmanaged } = dependency;
    if (token === undefined || explicit || key !== undefined || rest || unmanaged) continue;
    const group = groups.get(token);
    if (group) group.push(dependency);
    else groups.set(token, [dependency]);
  }
  for (const group of groups.values()) {
    if (group.length > 1)
      for (const dependency of group) dependency.key = dependency.site?.position;
  }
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
  const { owner, position, method } = site;
  const name = tokenName(owner);
  if (typeof position !== 'number') return `property ${String(position)} of ${name}`;
  return `parameter ${position} of ${method === undefined ? name : `${name}.${String(method)}`}`;
}
