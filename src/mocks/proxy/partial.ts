import { memberOf, type MemberName } from '../../reflection/members.js';
import { MockwireError } from '../../support/errors.js';
import { prototypesOf } from '../../support/values.js';
import { NODE } from '../brand.js';
import { read, write } from './dispatch.js';
import type { MockState } from '../state.js';

/**
 * Makes a real object the instance of a mock. The object itself is changed, not wrapped: its
 * `#private` members keep working, and its calls to itself meet the setups too.
 */
export function takeOver(mock: MockState, real: object): void {
  if (!Object.isExtensible(real)) {
    throw new MockwireError(
      'NOT_A_MOCK',
      `${mock.name} freezes or seals its instances, so their members cannot be replaced. Use getOrCreateMock().`,
    );
  }
  const { root, members } = mock;
  const prototype = Object.getPrototypeOf(real) as object;
  root.instance = real;
  mock.isPartial = true;

  const setters = new Map<MemberName, (value: unknown) => void>();
  for (const holder of prototypesOf(prototype).toReversed()) {
    for (const name of Reflect.ownKeys(holder)) {
      if (name === 'constructor') continue;
      const { value } = Object.getOwnPropertyDescriptor(holder, name) as { value?: unknown };
      members.of(root.child(name)).real =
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
      watchField(mock, name, field.value, field.enumerable);
  }
  Object.defineProperty(real, NODE, { value: root });

  // A proxy takes the place of the prototype, so that abstract members, which no prototype has, are
  // seen too.
  const inherited = new Proxy(Object.create(prototype) as object, {
    get(target, name, receiver) {
      const node = root.findChild(name);
      const isMocked =
        (node && members.of(node).real) ||
        mock.setups.hasNamed(node) ||
        memberOf(root.type, name)?.kind === 'method';
      return receiver === real && isMocked
        ? read(mock, root, name)
        : Reflect.get(target, name, receiver);
    },
    set(target, name, value, receiver) {
      if (receiver !== real) return Reflect.set(target, name, value, receiver);
      const setter = setters.get(name);
      if (setter) writeThrough(mock, name, value, setter);
      else Reflect.set(watchField(mock, name, undefined, true), name, value);
      return true;
    },
  });
  Object.setPrototypeOf(real, inherited);
}

function watchField(
  mock: MockState,
  name: MemberName,
  initial: unknown,
  enumerable: boolean | undefined,
): object {
  const member = mock.members.of(mock.root.child(name));
  const hold = (value: unknown): void => {
    // An arrow function is a method, but a class or an injected mock must keep its identity.
    const isMethod =
      typeof value === 'function' &&
      value.prototype === undefined &&
      !(value as { [NODE]?: unknown })[NODE];
    member.real = isMethod ? { on: 'call', run: value } : { on: 'read', run: () => value };
  };
  hold(initial);
  return Object.defineProperty(mock.instanceFor(), name, {
    get: () => read(mock, mock.root, name),
    set(value) {
      writeThrough(mock, name, value, hold);
    },
    enumerable: enumerable === true,
    configurable: true,
  });
}

function writeThrough(
  mock: MockState,
  name: MemberName,
  value: unknown,
  store: (value: unknown) => void,
): void {
  const call = write(mock, mock.root, name, value);
  if (!call) return;
  // A test need not list the writes that a real object makes to its own fields.
  mock.verified.add(call);
  mock.members.of(call.node).forgetValue();
  store(value);
}
