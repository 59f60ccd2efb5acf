import { EventEmitter } from '../support/builtins.js';
import type { Class } from './token.js';

export async function* noItemsAsync(): AsyncGenerator<never> {}
export function* noItems(): Generator<never> {}

const EMPTY: Record<string, () => unknown> = {
  Map: () => new Map(),
  Set: () => new Set(),
  WeakMap: () => new WeakMap(),
  WeakSet: () => new WeakSet(),
  Date: () => new Date(0),
  RegExp: () => new RegExp(''),
  Error: () => new Error(),
  URL: () => new URL('http://localhost/'),
  URLSearchParams: () => new URLSearchParams(),
  Headers: () => new Headers(),
  AbortController: () => new AbortController(),
  AbortSignal: () => new AbortController().signal,
  EventTarget: () => new EventTarget(),
  EventEmitter: () => new EventEmitter(),
  ArrayBuffer: () => new ArrayBuffer(0),
  Uint8Array: () => new Uint8Array(),
  Buffer: () => Buffer.alloc(0),
  Iterable: noItems,
  AsyncIterable: noItemsAsync,
};

/** A new, empty value of a platform type. */
export function platformValue(platform: string): unknown {
  return EMPTY[platform]?.();
}

/** The platform's class of that name; a user's class may share the name. */
export function platformClass(name: string): Class | undefined {
  if (!Object.hasOwn(EMPTY, name)) return undefined;
  return name === 'EventEmitter'
    ? EventEmitter
    : ((globalThis as Record<string, unknown>)[name] as Class | undefined);
}
