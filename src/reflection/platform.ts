import { EventEmitter, needsNode } from '../support/builtins.js';
import type { Class } from './class.js';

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
  EventEmitter: () => new (EventEmitter ?? absent('An EventEmitter'))(),
  ArrayBuffer: () => new ArrayBuffer(0),
  Uint8Array: () => new Uint8Array(),
  Buffer: () => bufferOf(''),
  Iterable: noItems,
  AsyncIterable: noItemsAsync,
};

function absent(what: string): never {
  return needsNode(what, 'Give the value yourself, with a setup, a registration or an override.');
}

/** A page has Node's Buffer only where the project has put one there. */
export function bufferOf(text: string): Uint8Array {
  return (globalThis.Buffer ?? absent('A Buffer')).from(text);
}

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
