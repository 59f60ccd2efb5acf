import type { TypeDescriptor } from '../reflection/descriptor.js';
import type { MemberName } from '../reflection/members.js';
import { labelOf, type Key, type Token } from '../reflection/token.js';
import { Journal } from './calls/journal.js';
import type { MockContext } from './context.js';
import type { Step } from './expression/step.js';
import { MockNode } from './node.js';
import { Members } from './proxy/members.js';
import { atTier } from './setup/priority.js';
import { SetupTable } from './setup/table.js';
import { Verified } from './verify/verified.js';

/** Makes what the code under test holds for a node. */
export type MakeInstance = (mock: MockState, node: MockNode) => object;

/** Each is made on first use, because a test never touches most of its mocks. */
interface Stores {
  journal?: Journal | undefined;
  setups?: SetupTable;
  members?: Members;
  verified?: Verified | undefined;
}

/** Whether code could have looked a mock up. If not, `advice` may say what stood in the way. */
export interface Reach {
  readonly isReachable: boolean;
  readonly advice?: string;
}

/** One mock: its tree of nodes, and a store for each part of the engine. */
export class MockState {
  readonly root: MockNode;
  /** It was injected or its `instance` was read, so something could have called it. */
  exposed = false;
  /** Asks its mocker whether a locator could have handed it out. */
  reach: (() => Reach) | undefined = undefined;
  /** The test has reached for one of its native functions. */
  hasNativeHandle = false;
  /** Its instance is a real object. */
  isPartial = false;
  /** Whether it is strict, if the test has said so for this mock alone. */
  strict: boolean | undefined = undefined;
  /** A known type is at work on it, so a strict mocker refuses nothing. */
  preparing = false;
  /** The one `Mock` object that the test sees for it. */
  facade: object | undefined = undefined;
  /** The properties that hold tracked mocks of their own. */
  delegates: Map<MemberName, MockState> | undefined = undefined;
  private readonly stores: Stores = {};

  constructor(
    readonly context: MockContext,
    readonly token: Token,
    public key: Key | undefined,
    type: TypeDescriptor,
    /** It is passed in because instances dispatch to code that needs this class. */
    private readonly makeInstance: MakeInstance,
  ) {
    this.root = new MockNode(this, type);
  }

  get name(): string {
    return labelOf(this.token, this.key);
  }

  /** Whether the code under test could have called it, so that a check on it could fail. */
  get isWithinReach(): boolean {
    if (this.exposed) return true;
    // The constructor of a partial mock may have passed `this` on.
    return (this.isPartial && this.journal.calls.length > 0) || this.reach?.().isReachable === true;
  }

  get refusesUnconfigured(): boolean {
    return !this.preparing && (this.strict ?? this.context.behavior.failOnUnconfigured);
  }

  get wantsSetupsUsed(): boolean {
    return this.strict ?? this.context.behavior.failOnUnusedSetups;
  }

  /** What the code under test did. */
  get journal(): Journal {
    return (this.stores.journal ??= new Journal());
  }

  /** What the test arranged. */
  get setups(): SetupTable {
    return (this.stores.setups ??= new SetupTable());
  }

  /** What dispatch remembers about each member. */
  get members(): Members {
    return (this.stores.members ??= new Members());
  }

  /** What passing checks have matched. */
  get verified(): Verified {
    return (this.stores.verified ??= new Verified());
  }

  /** The value that the code under test holds for a node, by default for the mock itself. */
  instanceFor(node: MockNode = this.root): object {
    return (node.instance ??= this.makeInstance(this, node));
  }

  /** The mock and the steps that an expression means, when it goes through one of `delegates`. */
  locate(steps: readonly Step[]): { mock: MockState; steps: readonly Step[] } {
    const name = steps.length > 1 && steps[1]?.kind !== 'set' ? steps[0]?.name : undefined;
    const delegate = name === undefined ? undefined : this.delegates?.get(name);
    return delegate ? delegate.locate(steps.slice(1)) : { mock: this, steps };
  }

  /** Runs a known type's preparation. Its setups are defaults, and its calls are not recorded. */
  prepare(arrange: () => void): void {
    const { exposed, stores } = this;
    const { journal } = stores;
    stores.journal = undefined;
    this.preparing = true;
    try {
      atTier('default', arrange);
    } finally {
      stores.journal = journal;
      this.exposed = exposed;
      this.preparing = false;
    }
  }

  resetCalls(): void {
    this.forgetCalls();
    this.stores.members?.resetCalls();
  }

  private forgetCalls(): void {
    this.stores.journal = this.stores.verified = undefined;
    if (this.isPartial) this.members.forgetEarlyCalls();
    if (this.root.hasLinks) for (const node of this.root.descendants()) node.forgetLinks();
  }

  /** Drops all but the defaults. The nodes stay, because the code under test may hold their functions. */
  reset(): void {
    const { context, stores } = this;
    this.forgetCalls();
    stores.setups?.keepDefaults();
    stores.members?.reset();
    context.refusals = context.refusals.filter(({ node }) => node.mock !== this);
    for (const node of this.root.descendants()) context.provider.resetMock?.(node);
  }
}
