type Leaf =
  | Function
  | readonly unknown[]
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

type DeepPartial<T> = T extends Leaf
  ? T
  : T extends object
    ? { [K in keyof T]?: DeepPartial<T[K]> | undefined }
    : T;

/** A reader, or a token with no type, may hold anything. */
export type ValuesOf<T> = unknown extends T
  ? Record<string, unknown>
  : T extends { get: Function } | { getOrThrow: Function }
    ? Record<string, unknown>
    : T;

/** The depth is capped for recursive types. */
type Path<T, Depth extends unknown[] = []> = Depth['length'] extends 6
  ? string
  : T extends readonly (infer Item)[]
    ? `${number}` | `${number}.${Path<Item, [...Depth, 0]>}`
    : T extends Leaf
      ? never
      : T extends object
        ? { [K in keyof T & string]: K | `${K}.${Path<T[K], [...Depth, 0]>}` }[keyof T & string]
        : never;

type Step<T, K> = K extends keyof T ? T[K] : T extends readonly (infer Item)[] ? Item : unknown;

type At<T, P> = P extends keyof T
  ? T[P]
  : P extends `${infer Head}.${infer Rest}`
    ? At<NonNullable<Step<T, Head>>, Rest>
    : Step<T, P>;

/** What `addConfig` takes. Neither object is ever changed. */
export interface ConfigOptions<T = Record<string, unknown>> {
  /** The values that tests share. */
  defaults?: DeepPartial<T> | (string extends keyof T ? object : never);
  /** This test's own, merged over the defaults. */
  values?: DeepPartial<T> | (string extends keyof T ? object : never);
}

/** What `addConfig` returns. */
export interface Config<T = Record<string, unknown>> {
  /** The current values. */
  readonly values: T;
  /** Changes the value at a dotted path, also for components that are already built. */
  set<P extends Path<T>>(path: P, value: At<T, P> | undefined): void;
}
