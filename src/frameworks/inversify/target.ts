import type { Class, ExtensionRequest, Key } from '../../index.js';

/** What a binding's constraint is asked about. */
export class Target {
  name: Key | undefined = undefined;
  tags: Map<PropertyKey, unknown> = new Map();
  /** The name that `@targetName` gives in Inversify 6. */
  targetName = '';
  /** Takes the bindings of parent containers too. */
  chained = false;
  /** Takes every binding, as `getAll` does in Inversify 6. */
  unconstrained = false;
  multi = false;
  optional = false;
  parent: Target | undefined = undefined;
  /** The classes bound to it, which constraints on ancestors look at. */
  classes: readonly unknown[] = [];

  constructor(readonly id: unknown) {}

  /** The key of its mock, as the decorators' reader makes it. */
  get key(): Key | undefined {
    const parts = [...(this.name === undefined ? [] : [['named', this.name]]), ...this.tags];
    if (parts.length <= 1) return parts[0]?.[1] as Key | undefined;
    const texts = parts.map(([tag, value]) => `${String(tag)}=${String(value)}`);
    return texts.toSorted().join(',');
  }
}

/** Answers every tag with one value, because a test gives a key without naming its tag. */
export class AnyTag extends Map<PropertyKey, unknown> {
  constructor(private readonly value: unknown) {
    super();
  }
  override has(): boolean {
    return true;
  }
  override get(): unknown {
    return this.value;
  }
}

/** A parameter or property, as Inversify 7 and 8 describe it. */
export interface Element {
  name?: Key | undefined;
  tags?: Map<PropertyKey, unknown> | undefined;
  chained?: boolean | undefined;
}

/** One decorator, as Inversify 6 describes it. */
export interface Entry {
  key: PropertyKey;
  value: unknown;
}

const NOT_TAGS = new Set<PropertyKey>(['inject', 'multi_inject', 'optional', 'unmanaged']);

export function fromElement(id: unknown, { name, tags, chained }: Element): Target {
  return Object.assign(new Target(id), { name, tags: new Map(tags), chained: chained === true });
}

export function fromEntries(id: unknown, entries: readonly Entry[]): Target {
  const target = new Target(id);
  for (const { key, value } of entries) {
    if (key === 'named') target.name = value as Key;
    else if (key === 'name') target.targetName = String(value);
    else if (!NOT_TAGS.has(key)) target.tags.set(key, value);
  }
  return target;
}

function metadata(key: string, owner: object): unknown {
  const reflect = Reflect as { getOwnMetadata?(key: string, target: object): unknown };
  return reflect.getOwnMetadata?.(key, owner);
}

/** Reads a request's name and tags from the decorators again, because its key has merged them. */
function declared(id: unknown, owner: Class, position: PropertyKey): Target {
  const isParameter = typeof position === 'number';
  for (let cls: object | null = owner; cls; cls = Object.getPrototypeOf(cls) as object | null) {
    const modern = metadata('@inversifyjs/core/classMetadataReflectKey', cls) as
      | { constructorArguments: Element[]; properties: Map<PropertyKey, Element> }
      | undefined;
    const element = isParameter
      ? modern?.constructorArguments[position]
      : modern?.properties.get(position);
    if (element) return fromElement(id, element);
    const legacy = metadata(isParameter ? 'inversify:tagged' : 'inversify:tagged_props', cls);
    const entries = (legacy as Record<PropertyKey, Entry[]> | undefined)?.[position];
    if (entries) return fromEntries(id, entries);
    if (isParameter && (cls as Class).length > 0) break;
  }
  return new Target(id);
}

export function targetOf(request: ExtensionRequest, parent: Target | undefined): Target {
  const { token, owner, position, details, key, multi, optional } = request;
  let target = new Target(token);
  if (details instanceof Target) Object.assign(target, details);
  else if (owner && position !== undefined) target = declared(token, owner, position);
  else target.name = key;
  // The owner is no binding's class when the test built or registered it.
  if (owner && !parent?.classes.includes(owner))
    parent = Object.assign(new Target(owner), { classes: [owner], parent });
  return Object.assign(target, { multi, optional, parent: parent ?? target.parent });
}

/** The argument of a constraint in Inversify 7 and 8. */
export interface Constraints extends Element {
  serviceIdentifier: unknown;
  getAncestor(): Constraints | undefined;
}

export function asConstraints({ id, name, tags, parent }: Target): Constraints {
  return { serviceIdentifier: id, name, tags, getAncestor: () => parent && asConstraints(parent) };
}

/** The argument of a constraint in Inversify 6. */
export function asRequest(target: Target): object {
  const { id, name, tags, parent, targetName } = target;
  const custom = [...tags].map(([key, value]) => ({ key, value }));
  const named = name === undefined ? null : { key: 'named', value: name };
  return {
    serviceIdentifier: id,
    parentRequest: parent ? asRequest(parent) : null,
    bindings: target.classes.map((implementationType) => ({ implementationType })),
    target: {
      serviceIdentifier: id,
      name: { value: () => targetName, equals: (other: string) => other === targetName },
      metadata: named ? [named, ...custom] : custom,
      getNamedTag: () => named,
      getCustomTags: () => (custom.length > 0 ? custom : null),
      hasTag: (key: PropertyKey) => (key === 'named' ? named !== null : tags.has(key)),
      isArray: () => target.multi,
      isOptional: () => target.optional,
      isNamed: () => named !== null,
      isTagged: () => tags.size > 0,
      matchesArray: (other: unknown) => target.multi && other === id,
      matchesNamedTag: (value: unknown) => value === name,
      matchesTag: (key: PropertyKey) => (value: unknown) =>
        key === 'named' ? value === name : tags.has(key) && tags.get(key) === value,
    },
  };
}
