import { UNKNOWN, type TypeDescriptor } from '../reflection/descriptor.js';
import { memberOf, type Member, type MemberName } from '../reflection/members.js';
import type { Call } from './calls/call.js';
import { isReserved } from './proxy/reserved.js';
import type { NativeFunction } from './provider.js';
import type { Setup } from './setup/setup.js';
import type { MockState } from './state.js';

/**
 * An `unknown` member reads as a nested mock. `reserved` ones answer printers and the language
 * itself, or are absent from the type, until the test sets them up.
 */
export type Role = 'method' | 'property' | 'unknown' | 'reserved';

/** How many links of a chain are named. All of them would cost its length squared. */
export const MAX_LINKS = 40;
const MAX_LABEL = 1000;

/** A place in a mock: the mock itself, one of its members, or the result of a call. */
export class MockNode {
  readonly depth: number;
  /** The node that holds the setups for this one: its first-level member, or else the root. */
  readonly top: MockNode;
  type: TypeDescriptor = UNKNOWN;
  role: Role = 'unknown';
  member: Member | undefined = undefined;
  /** What the code under test holds for it; made on first use. */
  proxy: object | undefined = undefined;
  /** Most mocks see one member used, which needs no Map. */
  private firstChild: MockNode | undefined = undefined;
  private otherChildren: Map<MemberName, MockNode> | undefined = undefined;
  /** Nested mocks that its calls returned, by a fingerprint of their arguments. */
  results: Map<string, MockNode[]> | undefined = undefined;
  /** Lowest rank first. */
  setups: Setup[] | undefined = undefined;
  hasPropertySetups = false;
  native: NativeFunction | undefined = undefined;
  /** The call that is on its way through the native function. */
  pending: Call | undefined = undefined;
  /** A written value, or a property's empty value, which must stay the same object. */
  stored: { readonly value: unknown; readonly rank: number } | undefined = undefined;
  /** Real code that answers where no setup does: a partial mock's member, or a factory. */
  fallback: { readonly on: 'call' | 'read'; readonly run: Function } | undefined = undefined;
  /** What `new` gave for it. */
  constructed: WeakSet<object> | undefined = undefined;
  reads = 0;
  called = false;
  /** A read gave a value whose use the journal cannot see. */
  escaped = false;
  /** Calls that returned this node count as verified up to this sequence number. */
  verifiedUpTo = 0;

  constructor(
    readonly state: MockState,
    readonly parent: MockNode | undefined,
    readonly name: MemberName | undefined,
    /** The call whose result this is. */
    readonly origin: Call | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.top = !parent || (parent.depth === 0 && !origin) ? this : parent.top;
  }

  findChild(name: MemberName): MockNode | undefined {
    const first = this.firstChild;
    return first === undefined || first.name === name ? first : this.otherChildren?.get(name);
  }

  children(): MockNode[] {
    return this.firstChild ? [this.firstChild, ...(this.otherChildren?.values() ?? [])] : [];
  }

  child(name: MemberName): MockNode {
    const found = this.findChild(name);
    return found === undefined ? this.addChild(name) : found;
  }

  private addChild(name: MemberName): MockNode {
    const child = new MockNode(this.state, this, name, undefined);
    child.classify(this, name);
    if (this.firstChild) (this.otherChildren ??= new Map()).set(name, child);
    else this.firstChild = child;
    return child;
  }

  /** Takes a type that became known after the node was made. */
  retype(type: TypeDescriptor): void {
    // Nothing below changes, and an untyped chain can be too long to recurse on.
    if (type === UNKNOWN && this.type === UNKNOWN) return;
    this.type = type;
    if (this.firstChild)
      for (const child of this.children()) child.classify(this, child.name as MemberName);
  }

  // oxlint-disable-next-line no-unused-private-class-members -- called on children, never on `this`
  private classify(parent: MockNode, name: MemberName): void {
    this.member = memberOf(parent.type, name);
    const kind = this.member?.kind;
    if (isReserved(parent, name, this.member)) this.role = 'reserved';
    else this.role = kind === 'method' || kind === 'property' ? kind : 'unknown';
    this.retype(this.member?.type ?? UNKNOWN);
  }

  /** The way from the mock to here, without arguments: `.user.find()`. */
  get path(): string {
    let path = '';
    let links = 0;
    // oxlint-disable-next-line typescript/no-this-alias -- a chain can be too long to recurse on
    for (let node: MockNode = this; node.parent; node = node.parent) {
      if (++links > MAX_LINKS) return `...${path}`;
      const { name } = node;
      if (name === undefined) path = `()${path}`;
      else path = (typeof name === 'string' ? `.${name}` : `[${name.description}]`) + path;
    }
    return path;
  }

  get label(): string {
    const label = this.state.name + this.path;
    return label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL)}...` : label;
  }

  toString(): string {
    return `[mock ${this.label}]`;
  }

  /** This node and all that were made below it. */
  descendants(): MockNode[] {
    const found: MockNode[] = [this];
    for (const node of found) {
      for (const child of node.children()) found.push(child);
      for (const bucket of node.results?.values() ?? [])
        for (const result of bucket) found.push(result);
    }
    return found;
  }
}
