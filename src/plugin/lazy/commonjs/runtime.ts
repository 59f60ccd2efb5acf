// `lazyModule` is copied into each compiled file as text, so it can use nothing else of this file. A
// `require` of ours would be subject to the project's mocks, mappings and resets.
import type { ErrorCode } from '../../../support/error-code.js';
import type { RegistryChange } from './registry.js';

/** When emitted metadata says `Object` in place of the value that a type's name has. */
export type Fallback = 'never' | 'ifUndefined' | 'unlessFunction';

type Exports = Record<PropertyKey, unknown>;

/** `assign` sets the import's variable, and `wrap` applies the compiler's interop helper. */
type Import = [
  specifier: string,
  assign: (exports: Exports) => void,
  wrap?: (exports: Exports) => Exports,
];

interface Waiting {
  isPackage(): boolean;
  settle(): void;
}

/** What the modules of one test file share. */
interface Sandbox {
  readonly waiting: Set<Waiting>;
  isEager: boolean;
  /** The module that is working out a metadata value, and whether that value can wait. */
  metadata?: { readonly module: object; readonly canWait: boolean } | undefined;
}

/** The calls that the compiled file makes. */
export interface LazyModule {
  /** The first value of an import's variable. */
  defer(index: number): Exports;
  /** Comes before each call that stores metadata. */
  begin(canWait: boolean): void;
  /** Takes the value of that call, and gives the one to store. */
  end(value: unknown, fallbacks?: Fallback[]): unknown;
}

export function lazyModule(
  module: NodeJS.Module,
  require: NodeJS.Require,
  imports: Import[],
  change: RegistryChange | undefined,
): LazyModule {
  const key = Symbol.for('mockwire.lazyImports');
  const shared = globalThis as Record<symbol, (() => Sandbox) | undefined>;
  const fresh: Sandbox = { waiting: new Set(), isEager: false };
  // A function holds the state, because at teardown Jest 30 empties the objects of the global scope.
  const sandbox = (shared[key] ??= () => fresh)();
  const { waiting } = sandbox;

  if (change === 'later') sandbox.isEager = true;
  if (change) waiting.forEach((each) => each.settle());

  // Jest keeps isolated modules and those of `__mocks__` apart, and forgets all at teardown.
  const isRegistered = (): boolean => require.cache[module.filename] === module;
  // Jest also compiles files that Node runs, such as `globalSetup`, but only while they load.
  const isInSandbox = !('.js' in require.extensions);
  // Jest 27 has not yet set `require.main` in the test file.
  const isTestFile = [require.main, (module as { main?: object }).main].includes(module);
  const isEager = sandbox.isEager || !isInSandbox || isTestFile || !isRegistered();

  const fail = (text: string): never => {
    const error = Object.assign(new Error(text), {
      name: 'MockwireError',
      code: 'CLASS_NOT_LOADED' satisfies ErrorCode,
    });
    throw Object.defineProperty(error, Symbol.for('mockwire.error'), { value: true });
  };

  const pathOf = (specifier: string): string => {
    try {
      return require.resolve(specifier);
    } catch {
      // A virtual mock has no path, and `require` reports a module that is really missing.
      return '';
    }
  };

  const same = (exports: Exports): Exports => exports;

  const loadLate = ([specifier, , wrap = same]: Import): Exports => {
    const subject = `lazyImports put off the import of '${specifier}' in ${module.filename}`;
    if (!isRegistered()) {
      fail(
        `${subject}, and its first use came after Jest had ended the test file or reset its modules.\n` +
          `Await the work that uses it, or load it early with a bare import '${specifier}'.`,
      );
    }
    const { metadata } = sandbox;
    sandbox.metadata = undefined;
    try {
      return wrap(require(specifier));
    } catch (error) {
      explain(
        error,
        `${subject} until this use. If it loads without the option, add a bare import of it.`,
      );
      throw error;
    } finally {
      sandbox.metadata = metadata;
    }
  };

  /** The error stays the same object, because Jest and the user's code look at its class and code. */
  const explain = (error: unknown, note: string): void => {
    const { message, stack } = (error ?? {}) as Partial<Error>;
    if (typeof message !== 'string' || message.includes('lazyImports')) return;
    const longer = `${message}\n\n${note}`;
    Reflect.set(error as Error, 'message', longer);
    if (stack)
      Reflect.set(
        error as Error,
        'stack',
        stack.replace(message, () => longer),
      );
  };

  /** For each value that `sketch` gave, the way to the real one. */
  const sketches = new WeakMap<object, () => unknown>();
  /** Passes the compiler's test for a class, and notes the members that are read of it. */
  const sketch = (read: () => unknown): object => {
    const value = new Proxy(() => {}, {
      get: (_, name) => sketch(() => (read() as Exports | undefined)?.[name]),
    });
    sketches.set(value, read);
    return value;
  };

  const defer = (index: number): Exports => {
    const entry = imports[index]!;
    const [specifier, assign, wrap = same] = entry;
    if (isEager) return wrap(require(specifier));

    let exports: Exports | undefined;
    const loaded = (): Exports => {
      waiting.delete(self);
      exports ??= loadLate(entry);
      // In a circle of imports the proxy stays, to catch the use of an export that is not there yet.
      if (!isLoading()) assign(exports);
      return exports;
    };
    const isLoading = (): boolean => require.cache[pathOf(specifier)]?.loaded === false;
    const self: Waiting = {
      isPackage: () => pathOf(specifier).includes('node_modules'),
      settle() {
        waiting.delete(self);
        if (isRegistered()) loaded();
      },
    };
    waiting.add(self);

    const get = (_: object, name: string | symbol): unknown => {
      const { metadata } = sandbox;
      if (metadata?.canWait && metadata.module === module) return sketch(() => loaded()[name]);
      const value = loaded()[name];
      // Classes that name each other in metadata leave a gap there without the option too.
      if (value !== undefined || metadata || !isLoading()) return value;
      return fail(
        `${module.filename} uses ${String(name)} of '${specifier}', which is still loading: they import each other.\n` +
          'lazyImports can change which of them loads first. Start the test with a bare import of the one that must, or break the circle.',
      );
    };
    return new Proxy<Exports>(
      {},
      {
        get,
        set: (_, name, value) => Reflect.set(loaded(), name, value),
        deleteProperty: (_, name) => Reflect.deleteProperty(loaded(), name),
      },
    );
  };

  const begin = (canWait: boolean): void => {
    // Without the polyfill nothing is stored, and a package that waits may be the one to bring it.
    for (const each of waiting) {
      if ('metadata' in Reflect) break;
      if (each.isPackage()) each.settle();
    }
    sandbox.metadata = { module, canWait };
  };

  const end = (value: unknown, fallbacks: Fallback[] = []): unknown => {
    sandbox.metadata = undefined;
    const types = value as unknown[];
    fallbacks.forEach((fallback, index) => {
      const read = sketches.get(types[index] as object);
      if (!read) return;
      const set = (type: unknown): void =>
        void Reflect.defineProperty(types, index, { value: type, writable: true });
      const get = (): unknown => {
        const found = read();
        const isErased =
          fallback === 'unlessFunction'
            ? typeof found !== 'function'
            : fallback === 'ifUndefined' && found === undefined;
        const type = isErased ? Object : found;
        set(type);
        return type;
      };
      Object.defineProperty(types, index, { get, set });
    });
    return value;
  };

  return { defer, begin, end };
}
