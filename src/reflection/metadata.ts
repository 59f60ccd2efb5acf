interface MetadataApi {
  getOwnMetadata?(key: unknown, target: object, member?: string | symbol): unknown;
}

/** Reads what a decorator stored. Without a reflect polyfill, nothing was stored. */
export function ownMetadata(key: string, target: object, member?: string | symbol): unknown {
  return (Reflect as MetadataApi).getOwnMetadata?.(key, target, member);
}
