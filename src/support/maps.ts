/** The map's entry for a key, which is made if need be. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Keeps a value for each list of keys. */
export class PathMap<V> {
  private value: V | undefined = undefined;
  private below: Map<unknown, PathMap<V>> | undefined = undefined;

  entryOf(keys: readonly unknown[], make: () => V): V {
    const end = keys.reduce<PathMap<V>>(
      (map, key) => entryOf((map.below ??= new Map()), key, () => new PathMap<V>()),
      this,
    );
    return (end.value ??= make());
  }
}
