import type { TypeDescriptor } from '../reflection/descriptor.js';
import type { MemberName } from '../reflection/members.js';
import { labelOf, type Key, type Token } from '../reflection/token.js';
import { DEFAULT_RANK, beneath, isDefaultRank } from './setup/priority.js';
import type { Call } from './calls/call.js';
import type { MockContext } from './context.js';
import type { Step } from './expression/recorder.js';
import { MockNode } from './node.js';
import type { Setup } from './setup/setup.js';

/** All that one mock knows: its members, setups and journal. */
export class MockState {
  readonly root: MockNode;
  /** The journal is a linked list, since growing an array takes an eighth of a call's time. */
  firstCall: Call | undefined = undefined;
  private lastCall: Call | undefined = undefined;
  /** It was injected or its `instance` was read, so something could have called it. */
  exposed = false;
  /** Its instance is a real object. */
  isPartial = false;
  /** A known type is at work on it, so nothing is unexpected. */
  preparing = false;
  /** The one `Mock` object that the test sees for it. */
  facade: object | undefined = undefined;
  /** Properties that hold tracked mocks of their own. */
  delegates: Map<MemberName, MockState> | undefined = undefined;

  constructor(
    readonly context: MockContext,
    private readonly token: Token,
    public key: Key | undefined,
    type: TypeDescriptor,
  ) {
    this.root = new MockNode(this, undefined, undefined, undefined);
    this.root.type = type;
  }

  get name(): string {
    return labelOf(this.token, this.key);
  }

  /** Calls and writes, oldest first. */
  calls(): Call[] {
    const calls: Call[] = [];
    for (let call = this.firstCall; call; call = call.next) calls.push(call);
    return calls;
  }

  record(call: Call): void {
    if (this.lastCall === undefined) this.firstCall = call;
    else this.lastCall.next = call;
    this.lastCall = call;
  }

  /** The mock that a chain goes on in, when its first link is such a property. */
  delegateFor(steps: readonly Step[]): MockState | undefined {
    const name =
      this.delegates && steps.length > 1 && steps[1]?.kind !== 'set' ? steps[0]?.name : undefined;
    return name === undefined ? undefined : this.delegates?.get(name);
  }

  /** Oldest first. */
  setups(): Setup[] {
    return [this.root, ...this.root.children()]
      .flatMap((node) => node.setups ?? [])
      .toSorted((a, b) => a.rank - b.rank);
  }

  /** Runs a known type's preparation: it makes defaults, and leaves no trace in the journal. */
  prepare(arrange: () => void): void {
    const { firstCall, lastCall, exposed } = this;
    this.firstCall = this.lastCall = undefined;
    this.preparing = true;
    try {
      beneath(DEFAULT_RANK, arrange);
    } finally {
      this.firstCall = firstCall;
      this.lastCall = lastCall;
      this.exposed = exposed;
      this.preparing = false;
    }
  }

  /** Nodes stay, because the code under test may hold their functions. */
  reset(): void {
    const { context } = this;
    this.firstCall = this.lastCall = undefined;
    context.unexpected = context.unexpected?.filter(({ node }) => node.state !== this);
    for (const node of this.root.descendants()) {
      node.setups = node.setups?.filter((setup) => isDefaultRank(setup.rank));
      if (node.stored && !isDefaultRank(node.stored.rank)) node.stored = undefined;
      node.reads = 0;
      node.called = node.escaped = false;
      node.native?.reset();
      context.provider.resetMock?.(node);
    }
  }
}
