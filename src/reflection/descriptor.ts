import type { Class } from './token.js';

interface Described<Kind extends string> {
  readonly kind: Kind;
  /** The type as it is written, for messages. */
  readonly name?: string;
}

export type SimpleType = Described<
  'unknown' | 'undefined' | 'string' | 'number' | 'boolean' | 'bigint' | 'symbol'
>;

export interface EnumType extends Described<'enum'> {
  /** In declaration order. */
  readonly values: readonly (string | number)[];
}

export interface ArrayType extends Described<'array'> {
  readonly element: TypeDescriptor;
}

export interface PromiseType extends Described<'promise'> {
  readonly value: TypeDescriptor;
}

/** A type that the platform supplies, such as `Map`; `platform` is its global name. */
export interface PlatformType extends Described<'platform'> {
  readonly platform: string;
  readonly class?: Class;
}

export interface FunctionType extends Described<'function'> {
  readonly returns: TypeDescriptor;
}

export interface ObjectType extends Described<'object'> {
  readonly class?: Class;
}

/** What is known at run time about a TypeScript type. */
export type TypeDescriptor =
  | SimpleType
  | EnumType
  | ArrayType
  | PromiseType
  | PlatformType
  | FunctionType
  | ObjectType;

export const UNKNOWN: TypeDescriptor = { kind: 'unknown' };

/** The class behind a type, where it is known. */
export function classOf(type: TypeDescriptor): Class | undefined {
  return type.kind === 'object' || type.kind === 'platform' ? type.class : undefined;
}
