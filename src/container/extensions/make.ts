import { dependencyOnToken } from '../../reflection/declaration.js';
import type { Dependency } from '../../reflection/dependency.js';
import { checkToken, tokenName, type Token } from '../../reflection/token.js';
import { MockwireError, invalidArgument } from '../../support/errors.js';
import { checkOptions } from '../../support/options.js';
import { buildDependency, checkClass } from '../build/instance.js';
import { Later, runFactory, whenReady, withWaiting } from '../build/waiting.js';
import type { Container, Edge } from '../container.js';
import {
  checkExtension,
  type AnyExtension,
  type DependencyOptions,
  type Lookup,
  type Resolution,
} from './extension.js';
import { alreadyReceived } from '../messages.js';
import { answersFor } from './resolutions.js';
import { configuredItems, resolveDependency } from '../resolve/dependency.js';
import { findKnownType } from '../resolve/order.js';
import { Slot } from '../slots/table.js';

/** A token as a component's dependency. Nothing is made until `get`. */
export interface DependencyHandle<T> {
  /** How many values the test, a known type or an extension has for it. New mocks do not count. */
  readonly count: number;
  get(): T;
  /** Like `get`, but awaits async factories and hooks. */
  getAsync(): Promise<T>;
}

export function addExtension(container: Container, extension: AnyExtension): void {
  const extensions = [checkExtension(extension)];
  const edge = container.edges.find(
    ({ dependency, slot, source }) =>
      !slot?.isConfigured &&
      source !== 'known type' &&
      !dependency.unmanaged &&
      answersFor(container, dependency, extensions) !== undefined,
  );
  if (edge)
    throw alreadyReceived(
      'This container or extension',
      edge,
      'Add it before the component is built.',
    );
  container.extensions = [...container.extensions, extension];
}

/** The value of one answer, or a `Later`. */
export function make(container: Container, token: Token, answer: Resolution): unknown {
  const made = create(container, token, answer);
  const { activate } = answer;
  if (!activate) return made;
  const finish = (value: unknown): unknown =>
    runFactory(container, token, () => activate(value), false);
  if (!(made instanceof Later)) return finish(made);
  const promise = made.promise.then(({ value }) => {
    const result = finish(value);
    return result instanceof Later ? result.promise : { value: result };
  });
  return new Later(promise, made.what);
}

function create(container: Container, token: Token, answer: Resolution): unknown {
  if ('useValue' in answer) return answer.useValue;
  if ('useClass' in answer)
    return buildDependency(container, checkClass(answer.useClass, 'useClass'));
  if (typeof answer.useFactory !== 'function') {
    throw invalidArgument(
      `An extension's answer for ${tokenName(token)} needs one of: useValue, useClass, useFactory.`,
    );
  }
  if (answer.inject?.length && container.path.filter((each) => each === token).length > 8) {
    throw new MockwireError(
      'CIRCULAR_DEPENDENCY',
      `${tokenName(token)} is made from itself. Mock one token of that circle.`,
    );
  }
  container.path.push(token);
  let values: unknown[];
  try {
    values = lookupsOf(answer).map((lookup) => resolveLookup(container, lookup));
  } finally {
    container.path.pop();
  }
  // The result may be the application's own object, which is not the mocker's to dispose.
  return runFactory(container, token, () => answer.useFactory(...values), false);
}

/** Kept, because a second attempt after a wait finds its values by these very objects. */
const lookups = new WeakMap<Resolution, Lookup[]>();

function lookupsOf(answer: Extract<Resolution, { useFactory: unknown }>): Lookup[] {
  const found =
    lookups.get(answer) ??
    (answer.inject ?? []).map(({ token, ...options }) =>
      toLookup(checkToken(token, 'An entry of inject'), options),
    );
  lookups.set(answer, found);
  return found;
}

function toLookup(token: Token, options: DependencyOptions): Lookup {
  const { key, owner } = options;
  return {
    ...dependencyOnToken(token, key),
    optional: options.optional === true,
    multi: options.multi === true,
    site: owner && { owner, position: tokenName(token) },
    lookup: options,
  };
}

function resolveLookup(container: Container, dependency: Lookup): unknown {
  const edges: Edge[] = [];
  const { value } = resolveDependency(container, dependency, [dependency], edges);
  // Code may look the same thing up in a loop.
  const isNew = (edge: Edge): boolean =>
    !container.edges.some(
      (old) =>
        old.slot === edge.slot &&
        old.source === edge.source &&
        old.dependency.token === edge.dependency.token &&
        old.dependency.site?.owner === edge.dependency.site?.owner,
    );
  container.edges.push(...edges.filter(isNew));
  return value;
}

function countOf(container: Container, dependency: Dependency, token: Token): number {
  if (dependency.multi) {
    const { length } = configuredItems(container, dependency, token);
    if (length > 0) return length;
  } else if (
    [dependency.key, undefined].some((key) => container.slots.find(token, key)?.isConfigured) ||
    findKnownType(container, dependency, new Slot(token, dependency.key))
  ) {
    return 1;
  }
  return answersFor(container, dependency)?.answers.length ?? 0;
}

export function dependencyHandle(
  container: Container,
  token: Token,
  options: DependencyOptions,
): DependencyHandle<unknown> {
  checkOptions('dependency()', options, ['key', 'optional', 'multi', 'owner', 'details']);
  const dependency = toLookup(token, options);
  const resolve = (): unknown => resolveLookup(container, dependency);
  return {
    get count() {
      return countOf(container, dependency, token);
    },
    get: () => withWaiting(container, false, resolve),
    getAsync: async () => (await whenReady(container, resolve)).value,
  };
}
