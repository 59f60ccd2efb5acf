import {
  DestroyRef,
  EnvironmentInjector,
  INJECTOR,
  InjectionToken,
  Injector,
  resolveForwardRef,
  runInInjectionContext,
} from '@angular/core';
import { Mocker, addReader, type Class, type Injection, type Token } from '../index.js';

declare module '@angular/core' {
  interface InjectionToken<T> {
    /** Never set. It lets mockwire infer `T`. */
    readonly __type?: T;
  }
}

const OPTIONAL = 8;

/** Answers `inject()` and `Injector.get` from the mocker. */
class MockerInjector extends EnvironmentInjector {
  constructor(
    private readonly mocker: Mocker,
    private readonly owner: Class | undefined,
  ) {
    super();
  }

  override get(token: unknown, notFound?: unknown, flags?: number | { optional?: boolean }): never {
    const optional =
      (typeof flags === 'number' ? (flags & OPTIONAL) !== 0 : flags?.optional === true) ||
      (notFound !== undefined && notFound !== Injector.THROW_IF_NOT_FOUND);
    const handle = this.mocker.dependency(resolveForwardRef(token) as Token, {
      optional,
      owner: this.owner,
    });
    const value = handle.get();
    const isMissing = optional && value === undefined && handle.count === 0;
    if (!isMissing) return value as never;
    return (notFound === Injector.THROW_IF_NOT_FOUND ? null : (notFound ?? null)) as never;
  }

  override runInContext<T>(run: () => T): T {
    return runInInjectionContext(this, run);
  }

  override get destroyed(): boolean {
    return this.mocker.getObject(DestroyRef).destroyed;
  }

  /** Its life is the mocker's. */
  override destroy(): void {
    this.mocker.dispose();
  }
}

const INJECTORS = new Set<unknown>([Injector, EnvironmentInjector, INJECTOR]);

class MockerDestroyRef extends DestroyRef {
  override destroyed = false;

  constructor(private readonly mocker: Mocker) {
    super();
    mocker.onDispose(() => (this.destroyed = true));
  }

  override onDestroy(callback: () => void): () => void {
    let isDue = true;
    this.mocker.onDispose(() => {
      this.destroyed = true;
      if (isDue) callback();
    });
    return () => void (isDue = false);
  }
}

interface Annotation {
  ngMetadataName?: string;
  token?: unknown;
}

function toInjection(annotations: Annotation[] | null): Injection | undefined {
  if (!annotations) return undefined;
  const find = (name: string): Annotation | undefined =>
    annotations.find((each) => each.ngMetadataName === name);
  const named = find('Inject');
  return {
    optional: find('Optional') !== undefined,
    ...(named && { token: resolveForwardRef(named.token) }),
  };
}

addReader({
  name: 'angular',
  read(cls) {
    const stored: unknown = Object.getOwnPropertyDescriptor(cls, '__parameters__')?.value;
    return Array.isArray(stored) ? { parameters: stored.map(toInjection) } : undefined;
  },
});

Mocker.addExtension({
  construct: (run, type, mocker) => runInInjectionContext(new MockerInjector(mocker, type), run),

  resolve({ token, owner }, mocker) {
    if (INJECTORS.has(token)) return { useValue: new MockerInjector(mocker, owner) };
    if (token === DestroyRef)
      return { useFactory: () => new MockerDestroyRef(mocker), scope: 'mocker', id: DestroyRef };
    // A token's type is unknown at run time, and its default is often a string or settings.
    const factory =
      token instanceof InjectionToken && (token.ɵprov as { factory?: () => unknown })?.factory;
    if (!factory) return undefined;
    const injector = new MockerInjector(mocker, owner);
    return { useFactory: () => injector.runInContext(factory), scope: 'mocker', id: token };
  },
});
