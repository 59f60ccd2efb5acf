import { standIns } from '../support/stand-ins.js';

interface MetadataApi {
  getOwnMetadata?(key: unknown, target: object, member?: string | symbol): unknown;
}

/** Reads what a decorator stored. Without a reflect polyfill, nothing was stored. */
export function ownMetadata(key: string, target: object, member?: string | symbol): unknown {
  // The stand-in for an unloaded class has none, and refuses the question.
  if (standIns.unloaded.has(target)) return undefined;
  return (Reflect as MetadataApi).getOwnMetadata?.(key, target, member);
}
