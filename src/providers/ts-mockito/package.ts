import { createRequire } from 'node:module';
import { types } from 'node:util';
import type * as TsMockito from 'ts-mockito';
import { MockwireError, invalidArgument } from '../../support/errors.js';
import { loadPeer } from '../../support/peer.js';

const require = createRequire(import.meta.url);
const PACKAGES = ['ts-mockito', '@typestrong/ts-mockito'] as const;

/** The original and its fork have the same API. */
export interface Library {
  readonly name: string;
  readonly api: typeof TsMockito;
  /** The prototype of this package's matchers. */
  readonly matcher: object;
}

const libraries = new Map<string, Library>();

export function loadLibrary(name: string): Library {
  if (!PACKAGES.some((known) => known === name)) {
    throw invalidArgument(`Name the package to use: '${PACKAGES.join("' or '")}'.`);
  }
  let library = libraries.get(name);
  if (!library) {
    const api = loadPeer<typeof TsMockito>(name, 'mockwire/ts-mockito');
    const matcher = Object.getPrototypeOf(Object.getPrototypeOf(api.anything())) as object;
    libraries.set(name, (library = { name, api, matcher }));
  }
  return library;
}

const installed = PACKAGES.flatMap((name) => {
  try {
    return [{ name, file: require.resolve(name) }];
  } catch {
    return [];
  }
});

// With neither, this says what to install.
if (installed.length === 0) loadLibrary(PACKAGES[0]);

/** The installed package. Of two, the one that the test has imported; the original on a tie. */
export function defaultLibrary(): Library {
  const chosen = installed.find(({ file }) => require.cache[file]) ?? installed[0];
  return loadLibrary(chosen?.name ?? PACKAGES[0]);
}

/** ts-mockito would compare the other package's matcher as a value, and `never()` would pass. */
export function refuseForeignMatchers({ name }: Library, args: readonly unknown[]): void {
  const other = installed.find((found) => found.name !== name && require.cache[found.file]);
  if (!other) return;
  const { matcher } = loadLibrary(other.name);
  if (!holdsInstanceOf(matcher, args)) return;
  throw new MockwireError(
    'PROVIDER_MISMATCH',
    `This mock is backed by ${name}, but was given a matcher from ${other.name}.\n` +
      `Import the matcher from ${name}, or use the provider tsMockitoProviderFor('${other.name}').`,
  );
}

/** Looks at any depth, since `deepEqual` takes matchers inside its value. It runs no getter and enters no mock. */
function holdsInstanceOf(prototype: object, root: object): boolean {
  const found = new Set([root]);
  for (const object of found) {
    if (types.isProxy(object) || ArrayBuffer.isView(object)) continue;
    if (Object.prototype.isPrototypeOf.call(prototype, object)) return true;
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object)))
      if (typeof value === 'object' && value !== null) found.add(value as object);
  }
  return false;
}
