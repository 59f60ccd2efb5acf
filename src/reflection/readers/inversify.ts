import { ownMetadata } from '../metadata.js';
import type { Key } from '../token.js';
import type { DependencyReader, Injection } from './reader.js';

const MULTI = 0;
const UNMANAGED = 2;
const WITHOUT_TOKEN = 32;

interface Element {
  kind: number;
  value?: unknown;
  name?: Key;
  optional?: boolean;
  tags?: Map<PropertyKey, unknown>;
  isFromTypescriptParamType?: boolean;
}

interface Metadata {
  constructorArguments: (Element | undefined)[];
  properties: Map<string | symbol, Element>;
  lifecycle: {
    postConstructMethodNames?: Set<string | symbol>;
    preDestroyMethodNames?: Set<string | symbol>;
  };
}

/** Inversify 7 and 8, which store the same metadata. */
export const inversifyReader: DependencyReader = {
  name: 'inversify',
  read(cls) {
    const metadata = ownMetadata('@inversifyjs/core/classMetadataReflectKey', cls) as
      | Metadata
      | undefined;
    if (!metadata) return undefined;
    return {
      parameters: metadata.constructorArguments.map((element) => element && toInjection(element)),
      properties: new Map([...metadata.properties].map(([name, e]) => [name, toInjection(e)])),
      postConstruct: [...(metadata.lifecycle.postConstructMethodNames ?? [])],
      preDestroy: [...(metadata.lifecycle.preDestroyMethodNames ?? [])],
    };
  },
};

function toInjection(element: Element): Injection {
  if (element.kind === UNMANAGED) return { unmanaged: true };
  const tags = [...(element.tags ?? [])];
  const injection: Injection = {
    key: keyOf(element.name, tags),
    tag: element.name === undefined && tags.length === 1 ? tags[0]?.[0] : undefined,
    optional: element.optional === true,
    multi: element.kind === MULTI,
  };
  if (element.kind !== WITHOUT_TOKEN && element.isFromTypescriptParamType !== true) {
    injection.token = unwrapLazy(element.value);
  }
  return injection;
}

/** The name or the lone tag's value; a combination is spelt out, so that it has its own mock. */
export function keyOf(name: Key | undefined, tags: [PropertyKey, unknown][]): Key | undefined {
  const parts = name === undefined ? tags : [['named', name] as const, ...tags];
  if (parts.length <= 1) return parts[0]?.[1] as Key | undefined;
  return parts
    .map(([tag, value]) => `${String(tag)}=${String(value)}`)
    .toSorted()
    .join(',');
}

/** By shape, not `instanceof`: the library may be loaded twice. */
export function unwrapLazy(id: unknown): unknown {
  const lazy = id as { unwrap?: () => unknown } | null;
  return typeof id === 'object' && typeof lazy?.unwrap === 'function' ? lazy.unwrap() : id;
}
