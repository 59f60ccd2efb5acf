import { hasAlias, hasToken, takesMany } from '../../reflection/dependency.js';
import {
  checkToken,
  isTypeToken,
  labelOf,
  sameToken,
  tokenName,
  type Class,
  type Key,
  type Token,
} from '../../reflection/token.js';
import { MockwireError, invalidArgument } from '../../support/errors.js';
import { checkOptions } from '../../support/options.js';
import { hasPlainPrototype } from '../../support/values.js';
import { buildDependency, checkClass } from '../build/instance.js';
import { runFactory } from '../build/waiting.js';
import type { Container, Edge } from '../container.js';
import { isSettingUpDefaults } from '../defaults.js';
import { checkKnownType, handles, requestOf, type KnownType } from './known-type.js';
import { alreadyReceived, tokenText } from '../messages.js';
import { Cell } from '../slots/table.js';
import { watchFactory } from '../build/circles.js';

/** What `addType()` takes. `M` is the mocker that a factory gets. */
export type RegistrationFor<T, M> = {
  key?: Key | undefined;
  /** Overrides an earlier registration, or registers after a component was built. */
  replace?: boolean | undefined;
} & (
  | { useValue: T; useClass?: never; useFactory?: never }
  | { useClass?: Class<T>; useValue?: never; useFactory?: never }
  | { useFactory: (mocker: M) => T | Promise<T>; useValue?: never; useClass?: never }
);

const FORMS = ['useValue', 'useClass', 'useFactory'] as const;

export function register<M>(
  container: Container,
  mocker: M,
  given: unknown,
  options: RegistrationFor<unknown, M>,
): void {
  const token = checkToken(given, 'addType()');
  if (isValue(options)) {
    throw invalidArgument(
      `addType() got a value in place of its options. Write addType(${tokenText(token)}, { useValue: value }).`,
    );
  }
  checkOptions('addType()', options, [...FORMS, 'key', 'replace']);
  const { key } = options;
  const cell = cellFor(container, mocker, token, options);
  const slot = container.slots.find(token, key);

  if (options.replace !== true) {
    const name = labelOf(token, key);
    if (slot?.registration && !slot.isDefault) {
      throw new MockwireError(
        'ALREADY_REGISTERED',
        `${name} is already registered. Pass replace: true to override it, or a key to have both.`,
      );
    }
    const edge = container.edges.find((each) => wouldChange(each, token, key));
    if (edge) {
      throw alreadyReceived(
        `addType(${name})`,
        edge,
        'Register it before the component is built, or pass replace: true and build the component again.',
      );
    }
  }
  const target = slot ?? container.slots.add(token, key);
  target.registration = cell;
  target.isDefault = isSettingUpDefaults();
}

/** An instance without fields would pass for empty options, and so be dropped. */
function isValue(options: unknown): boolean {
  return typeof options !== 'object' || options === null || !hasPlainPrototype(options);
}

/** Whether the dependency would have been served otherwise, had the registration come first. */
function wouldChange(
  { dependency, slot, source }: Edge,
  token: Token,
  key: Key | undefined,
): boolean {
  if (dependency.parameter === token) return true;
  if (slot?.token === dependency.parameter && slot?.isConfigured) return false;
  const isItem = dependency.element !== undefined && sameToken(dependency.element, token);
  if (isItem || (hasToken(dependency, token) && takesMany(dependency)))
    return dependency.key === undefined || dependency.key === key;
  const sameKey = key === undefined ? source !== 'registration' : dependency.key === key;
  return (
    sameKey &&
    (hasToken(dependency, token) ||
      (slot !== undefined && sameToken(slot.token, token)) ||
      (hasAlias(dependency, token) && !slot?.isConfigured))
  );
}

function cellFor<M>(
  container: Container,
  mocker: M,
  token: Token,
  options: RegistrationFor<unknown, M>,
): Cell {
  const forms = FORMS.filter((form) => form in options);
  if (
    forms.length > 1 ||
    (forms.length === 0 && typeof token !== 'function' && !(isTypeToken(token) && token.class))
  ) {
    throw invalidArgument(
      `addType(${tokenText(token)}) takes exactly one of: ${FORMS.join(', ')}.`,
    );
  }
  if ('useValue' in options) {
    const { useValue } = options;
    (container.given ??= new Set()).add(useValue);
    return new Cell('registration', 'useValue', () => useValue);
  }
  if ('useFactory' in options) {
    const { useFactory } = options;
    if (typeof useFactory !== 'function')
      throw invalidArgument('useFactory must be a function: (mocker) => value.');
    const cell: Cell = new Cell('registration', 'useFactory', () =>
      runFactory(container, token, () => watchFactory(cell, token, () => useFactory(mocker))),
    );
    return cell;
  }
  if ('useClass' in options && options.useClass === undefined) {
    throw invalidArgument(
      `The useClass of addType(${tokenText(token)}) is undefined. Look for a circular import.`,
    );
  }
  const blueprint = checkClass('useClass' in options ? options.useClass : token, 'useClass');
  const { cls } = blueprint;
  return new Cell(
    'registration',
    `useClass ${tokenName(cls)}`,
    () => buildDependency(container, blueprint),
    cls,
  );
}

export function addKnownType(
  container: Container,
  first: unknown,
  second: KnownType | undefined,
): void {
  // The plugin puts the type argument first.
  const known = checkKnownType((second ? { ...second, matches: first } : first) as KnownType);
  const edge = container.edges.find(({ dependency, slot, source }) => {
    if (!slot || source === 'registration' || (slot.asked && known.create)) return false;
    return handles(known, dependency, requestOf(dependency, dependency.token ?? slot.token));
  });
  if (edge) throw alreadyReceived('This known type', edge, 'Add it before the component is built.');
  container.knownTypes = [...container.knownTypes, known];
}
