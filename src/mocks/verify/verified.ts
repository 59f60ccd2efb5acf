import type { Call } from '../calls/call.js';
import { pairsFor } from '../expression/match.js';
import type { Step } from '../expression/step.js';
import type { Way } from '../expression/ways.js';
import type { MockNode } from '../node.js';

/** The calls of one mock that passing checks have matched. `verifyNoOtherCalls` reports the rest. */
export class Verified {
  private readonly calls = new Set<Call>();
  /** For the result of a call: the calls that returned it count up to this sequence number. */
  private readonly results = new Map<MockNode, number>();
  /** So many of the journal's first calls are known to be accounted for. */
  private settled = 0;

  /** With the `steps` that matched the call, the links that they name count too. */
  add(call: Call, steps?: readonly Step[]): void {
    this.calls.add(call);
    const { node, sequence } = call;
    const hasLinks = node.root.hasLinks || node.leastSteps < node.depth;
    this.addChain(node, sequence, steps && hasLinks ? pairsFor(steps, call) : []);
  }

  /** Accounts for a call, and not for those that led to it. */
  addAlone(call: Call): void {
    this.calls.add(call);
  }

  /** Verifying the end of a chain also accounts for the calls that led there, but for no link that is not on `way`. */
  addChain(end: MockNode, sequence: number, way: Way): void {
    const addResult = (node: MockNode | undefined): void => {
      if (node?.origin) this.results.set(node, Math.max(this.results.get(node) ?? 0, sequence));
    };
    for (let node: MockNode | undefined = end.base; node; node = node.parent?.base) addResult(node);
    for (const { given } of way) {
      this.calls.add(given);
      addResult(given.result);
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
