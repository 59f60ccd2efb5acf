import type { FileContext } from '../../compiler.js';

/** Remembers answers for as long as the checker that gave them lives. */
export function memoised<Key, Value>(
  compute: (context: FileContext, key: Key) => Value,
): (context: FileContext, key: Key) => Value {
  const caches = new WeakMap<object, Map<Key, Value>>();
  return (context, key) => {
    let cache = caches.get(context.checker);
    if (!cache) caches.set(context.checker, (cache = new Map()));
    if (!cache.has(key)) cache.set(key, compute(context, key));
    return cache.get(key) as Value;
  };
}
