/**
 * State kept on `globalThis`, so that the ESM and CommonJS builds agree when a runner loads both.
 */
export function shared<T>(name: string, create: () => T): T {
  const holder = globalThis as Record<symbol, T | undefined>;
  return (holder[Symbol.for(`mockwire.${name}`)] ??= create());
}
