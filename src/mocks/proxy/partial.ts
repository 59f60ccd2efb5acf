import { memberOf, type MemberName } from '../../reflection/members.js';
import { MockwireError } from '../../support/errors.js';
import { prototypesOf } from '../../support/values.js';
import { NODE } from '../brand.js';
import { read, write } from './dispatch.js';
import type { MockNode } from '../node.js';
import { instanceOf } from './instance.js';
import type { MockState } from '../state.js';

/**
 * Makes a real object the instance of a mock. The object itself is changed, not wrapped: its
 * `#private` members keep working, and its calls to itself meet the setups too.
 */
export function takeOver(state: MockState, real: object): void {
  if (!Object.isExtensible(real)) {
    throw new MockwireError(
      'NOT_A_MOCK',
      `${state.name} freezes or seals its instances, so their members cannot be replaced. Use getOrCreateMock().`,
    );
  }
  const { root } = state;
  const prototype = Object.getPrototypeOf(real) as object;
  root.proxy = real;
  state.isPartial = true;

  const setters = new Map<MemberName, (value: unknown) => void>();
  for (const holder of prototypesOf(prototype).toReversed()) {
    for (const name of Reflect.ownKeys(holder)) {
      if (name === 'constructor') continue;
      const { value } = Object.getOwnPropertyDescriptor(holder, name) as { value?: unknown };
      root.child(name).fallback =
        typeof value === 'function'
          ? { on: 'call', run: value }
          : { on: 'read', run: () => Reflect.get(prototype, name, real) as unknown };
      if (value === undefined)
        setters.set(name, (next) => void Reflect.set(prototype, name, next, real));
    }
  }
  for (const name of Reflect.ownKeys(real)) {
    const field = Object.getOwnPropertyDescriptor(real, name) as PropertyDescriptor;
    if (field.configurable && 'value' in field)
      watchField(root, name, field.value, field.enumerable);
  }
  Object.defineProperty(real, NODE, { value: root });

  // Abstract members have no place on any prototype, so a proxy stands in for the prototypes.
  const inherited = new Proxy(Object.create(prototype) as object, {
    get(target, name, receiver) {
      const node = root.findChild(name);
      const isMocked =
        node?.fallback || node?.setups || memberOf(root.type, name)?.kind === 'method';
      return receiver === real && isMocked
        ? read(root, name, instanceOf)
        : Reflect.get(target, name, receiver);
    },
    set(target, name, value, receiver) {
      if (receiver !== real) return Reflect.set(target, name, value, receiver);
      const setter = setters.get(name);
      if (setter) writeThrough(root, name, value, setter);
      else Reflect.set(watchField(root, name, undefined, true), name, value);
      return true;
    },
  });
  Object.setPrototypeOf(real, inherited);
}

function watchField(
  root: MockNode,
  name: MemberName,
  initial: unknown,
  enumerable: boolean | undefined,
): object {
  const node = root.child(name);
  const hold = (value: unknown): void => {
    // An arrow function is a method, but a class or an injected mock must keep its identity.
    const isMethod =
      typeof value === 'function' &&
      value.prototype === undefined &&
      !(value as { [NODE]?: unknown })[NODE];
    node.fallback = isMethod ? { on: 'call', run: value } : { on: 'read', run: () => value };
  };
  hold(initial);
  return Object.defineProperty(root.proxy as object, name, {
    get: () => read(root, name, instanceOf),
    set(value) {
      writeThrough(root, name, value, hold);
    },
    enumerable: enumerable === true,
    configurable: true,
  });
}

function writeThrough(
  root: MockNode,
  name: MemberName,
  value: unknown,
  store: (value: unknown) => void,
): void {
  const call = write(root, name, value);
  if (!call) return;
  // An object's writes to its own fields are its business, not calls that a test must list.
  call.verified = true;
  call.node.stored = undefined;
  store(value);
}
