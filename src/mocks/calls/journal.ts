import type { TypeDescriptor } from '../../reflection/descriptor.js';
import type { Step } from '../expression/step.js';
import { CallIndex } from '../lookup/call-index.js';
import { SCAN_LIMIT } from '../lookup/shape.js';
import { asMatcher } from '../matchers/matcher.js';
import { matcherInCall } from '../messages/refusals.js';
import type { MockNode } from '../node.js';
import { copyArguments } from '../values/copies.js';
import { CallAt } from './call-at.js';
import type { Call } from './call.js';
import { isQuiet } from './quiet.js';
import { nextInSequence } from './sequence.js';

/** How the code under test has used one member. */
export interface Use {
  reads: number;
  /** Its calls and writes. */
  entries: number;
  called: boolean;
  /** A read gave a real value, so the journal cannot see what was done with it. */
  escaped: boolean;
}

/** A value that no setup gave. It is kept by its type, because the code may change the value itself. */
export interface MadeUp {
  /** The member that was called or read. */
  readonly node: MockNode;
  /** Absent for a property. */
  readonly call: Call | undefined;
  readonly sequence: number;
  readonly type: TypeDescriptor;
  /** It is what awaiting a query gave. */
  readonly onAwait: boolean;
  /** The nested mock that stands for it. */
  nested: MockNode | undefined;
  /** What an extension gave in place of the empty value. */
  supplied: { readonly value: unknown } | undefined;
}

const UNUSED: Readonly<Use> = { reads: 0, entries: 0, called: false, escaped: false };

/** All that was done to one mock. */
export class Journal {
  /** Calls and writes, oldest first. */
  readonly calls: Call[] = [];
  /** The test has read `calls` of the mock. */
  wasShown = false;
  /** The links for which a setup gave a value of its own, on which their chains went on unseen. */
  readonly escapedLinks: Call[] = [];
  /** The values that were made up, oldest first. */
  readonly madeUp: MadeUp[] = [];
  private readonly uses = new Map<MockNode, Use>();
  private index: CallIndex | undefined = undefined;

  /** Enters a call or write, with its arguments as they are now. */
  record(kind: 'call' | 'set', node: MockNode, args: unknown[]): Call {
    const call = new CallAt(kind, node, copyArguments(args));
    if (args.some(asMatcher)) throw matcherInCall(call);
    if (isQuiet()) return call;
    this.calls.push(call);
    const use = this.open(node);
    use.entries++;
    use.called ||= kind === 'call';
    return call;
  }

  /**
   * The calls that the steps may describe, oldest first. It may give others too, and leaves out none
   * that an exact or a lenient comparison would accept.
   */
  candidatesFor(steps: readonly Step[]): readonly Call[] {
    return this.calls.length <= SCAN_LIMIT ? this.calls : [...this.candidatesAfter(steps, 0)];
  }

  /** The same for the calls after a moment. Each is found only when it is asked for. */
  candidatesAfter(steps: readonly Step[], moment: number): Iterable<Call> {
    const { calls } = this;
    if (calls.length <= SCAN_LIMIT) return calls.filter(({ sequence }) => sequence > moment);
    this.index ??= new CallIndex((calls[0] as Call).node.root, calls);
    return this.index.candidatesFor(steps, moment);
  }

  recordMadeUp(
    node: MockNode,
    call: Call | undefined,
    type: TypeDescriptor,
    onAwait: boolean,
  ): MadeUp {
    const entry: MadeUp = {
      node: call?.node ?? node,
      call,
      sequence: call?.sequence ?? nextInSequence(),
      type,
      onAwait,
      nested: undefined,
      supplied: undefined,
    };
    if (!isQuiet() && type.kind !== 'undefined') this.madeUp.push(entry);
    return entry;
  }

  recordRead(node: MockNode): Use {
    if (isQuiet()) return { ...UNUSED };
    const use = this.open(node);
    use.reads++;
    return use;
  }

  useOf(node: MockNode): Readonly<Use> {
    return this.uses.get(node) ?? UNUSED;
  }

  private open(node: MockNode): Use {
    let use = this.uses.get(node);
    if (!use) this.uses.set(node, (use = { reads: 0, entries: 0, called: false, escaped: false }));
    return use;
  }
}
