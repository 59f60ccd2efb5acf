import type { RecordedArguments } from '../calls/arguments.js';
import type { Call } from '../calls/call.js';
import { pairsFor } from '../expression/match.js';
import type { Step } from '../expression/step.js';
import type { MockNode } from '../node.js';

/** The calls of one mock that passing checks have matched. `verifyNoOtherCalls` reports the rest. */
export class Verified {
  private readonly calls = new Set<RecordedArguments>();
  /** For the result of a call: the calls that returned it count up to this sequence number. */
  private readonly results = new Map<MockNode, number>();
  /** So many of the journal's first calls are known to be accounted for. */
  private settled = 0;

  /** With the `steps` that matched the call, the links that they name count too. */
  add(call: Call, steps?: readonly Step[]): void {
    this.calls.add(call);
    if (steps && call.node.root.hasLinks)
      for (const { given } of pairsFor(steps, call)) this.calls.add(given);
    this.addChain(call.node, call.sequence);
  }

  /** Accounts for a call, and not for those that led to it. */
  addAlone(call: Call): void {
    this.calls.add(call);
  }

  /** Verifying the end of a chain also accounts for the earlier calls that led there. */
  addChain(end: MockNode, sequence: number): void {
    for (let node: MockNode | undefined = end; node; node = node.parent) {
      if (node.origin) this.results.set(node, Math.max(this.results.get(node) ?? 0, sequence));
    }
  }

  /** The journal's calls that no check has matched. */
  leftIn({ calls }: { readonly calls: readonly Call[] }): Call[] {
    while (this.settled < calls.length && this.has(calls[this.settled] as Call)) this.settled++;
    return calls.slice(this.settled).filter((call) => !this.has(call));
  }

  has(call: Call): boolean {
    const upTo = call.result && this.results.get(call.result);
    return this.calls.has(call) || call.sequence <= (upTo ?? 0);
  }
}
