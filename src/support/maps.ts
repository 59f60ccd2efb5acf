/** The map's entry for a key, which is made if need be. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

interface Branch<V> {
  value?: V;
  below?: Map<unknown, Branch<V>>;
}

/** Keeps a value for each list of keys. */
export class PathMap<V> {
  private readonly root: Branch<V> = {};

  entryOf(keys: readonly unknown[], make: () => V): V {
    let branch = this.root;
    for (const key of keys) branch = entryOf((branch.below ??= new Map()), key, () => ({}));
    return (branch.value ??= make());
  }
}
