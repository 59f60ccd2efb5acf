import type { TypeDescriptor } from '../../reflection/descriptor.js';
import type { Call } from '../calls/call.js';
import type { Pending } from '../doubts/pending.js';
import type { MockNode } from '../node.js';
import type { NativeFunction } from '../provider.js';
import { isDefault, type Priority } from '../setup/priority.js';
import type { Unseen } from './unseen.js';

export interface QueryState {
  /** The type of what awaiting it gives. */
  readonly awaited: TypeDescriptor;
  /** The call that has made it. A query that a property holds has none. */
  readonly call: Call | undefined;
  /** The answer of the longest setup that its chain begins with. */
  answer: (() => unknown) | undefined;
  /** How many steps that setup has, without one that runs the query. */
  answerLength?: number | undefined;
  /** Whether anything has run it. All links of a chain share this. */
  pending?: Pending | undefined;
  /** A promise is settled once, however often it is awaited. */
  outcome?: Promise<unknown> | undefined;
}

/** What dispatch remembers about one node. */
export class MemberState {
  /** The last value written to it. A setup of a higher priority beats it. */
  written: { readonly value: unknown; readonly priority: Priority } | undefined = undefined;
  /** The value that it got with no setup, which must be the same object each time. */
  unconfigured: { readonly value: unknown } | undefined = undefined;
  /** Real code that runs where no setup matches: a partial mock's member, or a factory. */
  real: { readonly on: 'call' | 'read'; readonly run: Function } | undefined = undefined;
  /** The provider's function for it. */
  native: NativeFunction | undefined = undefined;
  /** The call that is on its way through `native`. */
  pending: Call | undefined = undefined;
  /** The runner's spy that has taken its place, and what stands in front of that. */
  spy: { readonly own: Function; readonly watched: Function } | undefined = undefined;
  /** The call that `spy` has recorded and may yet pass on. */
  spied: Call | undefined = undefined;
  /** For a partial mock: why calls of the real method may have gone past it. */
  unseen: Unseen | undefined = undefined;
  /** For a query: what awaiting it gives. */
  query: QueryState | undefined = undefined;
  /** For an emitter or a stream: the working object behind its members. */
  backing: object | undefined = undefined;
  /** The objects that `new` has given for it. */
  constructed: WeakSet<object> | undefined = undefined;

  forgetValue(): void {
    this.written = this.unconfigured = undefined;
  }
}

/** The `MemberState` of each node of one mock. */
export class Members {
  private readonly states = new Map<MockNode, MemberState>();

  of(node: MockNode): MemberState {
    let state = this.states.get(node);
    if (!state) this.states.set(node, (state = new MemberState()));
    return state;
  }

  /** Calls from the time of construction are forgotten with all the others. */
  forgetEarlyCalls(): void {
    for (const state of this.states.values())
      if (state.unseen === 'called early') state.unseen = undefined;
  }

  resetCalls(): void {
    for (const state of this.states.values()) state.native?.resetCalls?.();
  }

  /** Drops values and native stubs. A value that a known type wrote stays. */
  reset(): void {
    for (const state of this.states.values()) {
      if (!state.written || !isDefault(state.written)) state.forgetValue();
      state.native?.reset();
    }
  }
}
