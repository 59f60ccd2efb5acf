import { nonNullable } from '../../reflection/descriptor.js';
import { classOf } from '../../reflection/links.js';
import { isMockCallable, type MemberName } from '../../reflection/members.js';
import { runnerInUse } from '../../support/runner.js';
import { isObjectLike } from '../../support/values.js';
import { ambient } from '../setup/priority.js';
import { NODE } from '../brand.js';
import { follows } from '../calls/call.js';
import { invoke, nativeOf, read, write } from './dispatch.js';
import { refusingSpy } from './jest-spy.js';
import type { MockNode } from '../node.js';
import { INSPECT } from './reserved.js';

/** Equality looks at own properties, and would take two mocks without any for equal. */
const IDENTITY = Symbol('mockwire.identity');

/** `util.inspect` bypasses the traps and reads the target, but passes the proxy as `this`. */
function inspectMock(this: { [NODE]?: MockNode }): string {
  return this[NODE]?.toString() ?? '[mock]';
}

const isJest = runnerInUse() === 'jest';

function blank(): void {}

/** The value that the code under test holds for a node. */
export function instanceOf(node: MockNode): object {
  return (node.proxy ??= create(node));
}

function create(node: MockNode): object {
  if (node.role === 'method' && !node.state.context.provider.createFunction) {
    const method = function (this: unknown, ...args: unknown[]): unknown {
      return invoke(node, this, args, instanceOf);
    };
    (method as { [NODE]?: MockNode })[NODE] = node;
    if (isJest) Object.defineProperty(method, 'calls', { value: refusingSpy(node) });
    return method;
  }
  return proxyFor(new NodeTraps(node), isMockCallable(node.type));
}

/** The target of an object's proxy. */
class Blank {}
Object.defineProperty(Blank.prototype, INSPECT, { value: inspectMock });

export function proxyFor(traps: Traps, isCallable: boolean): object {
  if (!isCallable) return new Proxy(new Blank(), traps);
  const target = blank.bind(undefined) as { [INSPECT]?: unknown };
  target[INSPECT] = inspectMock;
  return new Proxy(target, traps);
}

export abstract class Traps implements ProxyHandler<object> {
  /** An own property, since the engine looks a trap up anew for each read, without a cache. */
  // oxlint-disable-next-line typescript/unbound-method -- a trap's `this` is its handler
  readonly get: ProxyHandler<object>['get'] = this.read;
  /** Reflection has touched the target, whose own properties now bind the proxy. */
  private opened = false;

  protected abstract readonly node: MockNode;

  private read(target: object, name: MemberName): unknown {
    const { node } = this;
    if (name === NODE) return node;
    if (this.opened && Object.hasOwn(target, name)) return Reflect.get(target, name, node.proxy);
    const handle = handleFor(node, name);
    return handle === undefined ? read(node, name, instanceOf) : Reflect.get(handle, name);
  }

  set(target: object, name: MemberName, value: unknown): boolean {
    const handle = handleFor(this.node, name);
    if (handle) return Reflect.set(handle, name, value);
    write(this.node, name, value);
    return this.opened && Object.hasOwn(target, name) ? Reflect.set(target, name, value) : true;
  }

  has(target: object, name: MemberName): boolean {
    const { node } = this;
    const handle = handleFor(node, name);
    if (handle) return name in handle;
    if (this.opened && Object.hasOwn(target, name)) return true;
    const child = node.child(name);
    if (child.stored && child.stored.rank > -Infinity) return true;
    if (child.top.setups?.some(({ steps }) => follows(steps, child))) return true;
    return child.role === 'reserved' ? name in Object.prototype : child.member !== undefined;
  }

  apply(_: object, self: unknown, args: unknown[]): unknown {
    return invoke(this.node, self, args, instanceOf);
  }

  construct(_: object, args: unknown[]): object {
    const result = invoke(this.node, undefined, args, instanceOf);
    const made = isObjectLike(result) ? result : {};
    (this.node.constructed ??= new WeakSet()).add(made);
    return made;
  }

  getPrototypeOf(target: object): object | null {
    const prototype =
      Object.isExtensible(target) &&
      (classOf(nonNullable(this.node.type))?.prototype as object | undefined);
    if (prototype) return prototype;
    const own = Reflect.getPrototypeOf(target);
    return own === Blank.prototype ? Object.prototype : own;
  }

  ownKeys(target: object): (string | symbol)[] {
    const keys = Reflect.ownKeys(this.open(target));
    const names = this.node.children().map((child) => child.name as MemberName);
    return [
      ...keys,
      ...names.filter((name) => !keys.includes(name) && this.holdsValue(target, name)),
    ];
  }

  getOwnPropertyDescriptor(target: object, name: MemberName): PropertyDescriptor | undefined {
    const own = Reflect.getOwnPropertyDescriptor(this.open(target), name);
    if (own || !this.holdsValue(target, name)) return own;
    const get = (): unknown => read(this.node, name, instanceOf);
    return {
      get,
      set: (value) => write(this.node, name, value),
      enumerable: true,
      configurable: true,
    };
  }

  defineProperty(target: object, name: MemberName, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.open(target), name, descriptor);
  }

  deleteProperty(target: object, name: MemberName): boolean {
    this.node.child(name).stored = undefined;
    return Reflect.deleteProperty(this.open(target), name);
  }

  preventExtensions(target: object): boolean {
    Object.setPrototypeOf(target, this.getPrototypeOf(target));
    return Reflect.preventExtensions(this.open(target));
  }

  /** A property that was set up or written is listed, or `{ ...options }` would lose it. */
  private holdsValue(target: object, name: MemberName): boolean {
    const child = this.node.findChild(name);
    if (!child || !Object.isExtensible(target)) return false;
    if (child.stored && child.stored.rank > -Infinity) return true;
    return (
      child.top.setups?.some(
        ({ steps }) => steps.length === child.depth && follows(steps, child),
      ) ?? false
    );
  }

  private open(target: object): object {
    if (this.opened) return target;
    this.opened = true;
    Reflect.deleteProperty(target, 'name');
    Reflect.deleteProperty(target, 'length');
    return Object.defineProperties(target, {
      [INSPECT]: { value: inspectMock, enumerable: false, writable: true, configurable: true },
      [IDENTITY]: { value: Symbol(this.node.label), enumerable: true, configurable: true },
    });
  }
}

class NodeTraps extends Traps {
  constructor(protected readonly node: MockNode) {
    super();
  }
}

/** The provider's function, where `name` is one of its properties rather than a member. */
function handleFor(node: MockNode, name: MemberName): object | undefined {
  if (typeof node.proxy !== 'function') return undefined;
  const { exposes, createFunction } = node.state.context.provider;
  if (!createFunction || ambient.script) return undefined;
  const isNative = node.role === 'method' || (typeof name === 'string' && exposes?.includes(name));
  if (!isNative || node.findChild(name)?.setups) return undefined;
  return nativeOf(node, instanceOf)?.handle;
}
