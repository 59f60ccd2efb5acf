import type { MemberName } from '../reflection/members.js';
import { entryOf } from '../support/maps.js';
import { countBelow } from '../support/sorted.js';
import type { RecordedArguments } from './calls/arguments.js';
import { nextInSequence } from './calls/sequence.js';

/** A use of a member that gave its owner back, as `status()` of a response does. */
export interface Link {
  readonly name: MemberName;
  readonly sequence: number;
  /** Absent for a read. */
  readonly call?: RecordedArguments | undefined;
}

/** The links of one node, and the moments at which its chains began. */
export class Links {
  /** Each list ascends by sequence. `chain` counts the chains that had begun when the link returned. */
  private readonly byName = new Map<MemberName | undefined, { link: Link; chain: number }[]>();
  private readonly starts: number[] = [];

  add(link: Link): void {
    const named = entryOf(this.byName, link.name, () => []);
    // A link hides those of its name that were made while it ran.
    while ((named.at(-1)?.link.sequence ?? 0) > link.sequence) named.pop();
    named.push({ link, chain: this.starts.length });
  }

  startChain(): void {
    this.starts.push(nextInSequence());
  }

  /** The latest link of that name in the chain that was under way at the moment `before`. */
  latest(name: MemberName | undefined, before: number): Link | undefined {
    const named = this.byName.get(name);
    const found = named?.[countBelow(named, before, ({ link }) => link.sequence) - 1];
    return found && found.chain >= countBelow(this.starts, before, Number) ? found.link : undefined;
  }
}
