import type { Mocker, Token } from '../index.js';
import { invalidArgument } from '../support/errors.js';
import { mocksUnbound, type LocatorOptions } from './locator-options.js';

export type { LocatorOptions } from './locator-options.js';

const TRANSIENT = 0;

function registration(useFactory: () => unknown): object {
  return { provider: { useFactory }, options: { lifecycle: TRANSIENT } };
}

/**
 * A new `DependencyContainer` whose lookups, and those of its children, the mocker answers.
 * `container` is tsyringe's own; only its class is used.
 */
export function addLocator<C extends { createChildContainer(): unknown }>(
  mocker: Mocker,
  container: C,
  options: LocatorOptions = {},
): C {
  if (typeof (container as Partial<C> | undefined)?.createChildContainer !== 'function')
    throw invalidArgument("addLocator() takes the container that 'tsyringe' exports.");
  const mocks = mocksUnbound(options);
  const parent = {
    isRegistered: (token: Token) => mocker.dependency(token).count > 0,
    getRegistration(token: Token) {
      const handle = mocker.dependency(token);
      return mocks || handle.count > 0 ? registration(() => handle.get()) : null;
    },
    getAllRegistrations(token: Token) {
      const values = mocker.dependency(token, { multi: true }).get();
      return mocks || values.length > 0 ? values.map((value) => registration(() => value)) : null;
    },
  };
  const locator = new (container.constructor as new (parent: object) => C)(parent);
  // The library has no token for its container, so applications choose their own.
  if (options.token !== undefined) mocker.addType<unknown>(options.token, { useValue: locator });
  return locator;
}
