// A lookup is a dependency that code asks for while it runs, as through a service locator.
import { dependencyOnToken } from '../../reflection/declaration.js';
import { tokenName, type Token } from '../../reflection/token.js';
import { isInjection, noteLocator } from '../../support/locators.js';
import { checkOptions } from '../../support/options.js';
import { whenReady, withWaiting } from '../build/waiting.js';
import type { Container, Edge } from '../container.js';
import { resolveDependency } from '../resolve/dependency.js';
import { preview } from '../resolve/order.js';
import { configuredItems, configuredSlot } from '../slots/configured.js';
import type { DependencyOptions, Lookup } from './extension.js';

/** A token as a component's dependency. Nothing is made until `get`. */
export interface DependencyHandle<T> {
  /** How many values the test, a known type or an extension has for it. New mocks do not count. */
  readonly count: number;
  get(): T;
  /** Like `get`, but awaits async factories and hooks. */
  getAsync(): Promise<T>;
}

export function toLookup(token: Token, options: DependencyOptions): Lookup {
  const { key, owner } = options;
  return {
    ...dependencyOnToken(token, key),
    optional: options.optional === true,
    multi: options.multi === true,
    site: owner && { owner, position: tokenName(token) },
    lookup: options,
  };
}

export function resolveLookup(container: Container, dependency: Lookup): unknown {
  const edges: Edge[] = [];
  const { value } = resolveDependency(container, dependency, [dependency], edges);
  // Code may look the same thing up in a loop, which must not add an edge each time.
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

function countChosen(container: Container, dependency: Lookup): number {
  const { slots } = container;
  const items = dependency.multi ? configuredItems(slots, dependency).length : 0;
  if (items > 0) return items;
  const offer = preview(container, dependency, configuredSlot(slots, dependency));
  return offer?.chosenBy ? (offer.count ?? 1) : 0;
}

export function dependencyHandle(
  container: Container,
  token: Token,
  options: DependencyOptions,
): DependencyHandle<unknown> {
  checkOptions('dependency()', options, ['key', 'optional', 'multi', 'owner', 'details']);
  if (!isInjection(options)) noteLocator(container.mocker as object);
  const dependency = toLookup(token, options);
  const resolve = (): unknown => resolveLookup(container, dependency);
  return {
    get count() {
      return countChosen(container, dependency);
    },
    get: () => withWaiting(container, false, resolve),
    getAsync: async () => (await whenReady(container, resolve)).value,
  };
}
