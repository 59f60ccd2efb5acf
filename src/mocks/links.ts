import type { MemberName } from '../reflection/members.js';
import { entryOf } from '../support/maps.js';
import { countBelow } from '../support/sorted.js';
import type { CallAt } from './calls/call-at.js';
import { nextInSequence } from './calls/sequence.js';

/** A use of a member that gave its owner back, as `status()` of a response does. */
export interface Link<Node> {
  readonly name: MemberName;
  readonly sequence: number;
  /** Absent for a read. */
  readonly call?: CallAt<Node> | undefined;
}

interface Entry<Node> {
  readonly link: Link<Node>;
  /** How many chains had begun when the link returned. */
  readonly chain: number;
  /** Links with no other call of their owner between them share this number. */
  readonly run: number;
}

/** The links of one node, and the moments at which its chains began. */
export class Links<Node> {
  /** Each list ascends by sequence. */
  private readonly byName = new Map<MemberName | undefined, Entry<Node>[]>();
  private readonly starts: number[] = [];
  private run = 0;

  add(link: Link<Node>): void {
    const named = entryOf(this.byName, link.name, () => []);
    // A link hides those of its name that were made while it ran.
    while ((named.at(-1)?.link.sequence ?? 0) > link.sequence) named.pop();
    named.push({ link, chain: this.starts.length, run: this.run });
  }

  startChain(): void {
    this.starts.push(nextInSequence());
  }

  /** After a call that is no link, a link replaces those of its name, as a second `status()` does. */
  endRun(): void {
    this.run++;
  }

  /** The latest run of links of that name in the chain that was under way at that moment, last first. */
  *before(name: MemberName | undefined, moment: number): Generator<Link<Node>, void> {
    const named = this.byName.get(name) ?? [];
    const chain = countBelow(this.starts, moment, Number);
    const last = countBelow(named, moment, ({ link }) => link.sequence) - 1;
    for (let at = last, entry; (entry = named[at]); at--) {
      if (entry.chain < chain || entry.run !== named[last]?.run) return;
      yield entry.link;
    }
  }
}
