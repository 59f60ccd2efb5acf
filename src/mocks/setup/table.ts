import type { Call } from '../calls/call.js';
import {
  follows,
  followsMembers,
  indexOfCall,
  matchAndCapture,
  stepsUpTo,
} from '../expression/match.js';
import type { Step } from '../expression/step.js';
import type { MockNode } from '../node.js';
import { ArgumentIndex } from './argument-index.js';
import { byPriority, isDefault } from './priority.js';
import type { Setup } from './setup.js';

/** Up to this many setups on a member, trying each is quicker than building an index. */
const SCAN_LIMIT = 16;

/** The setups that begin with one member of the mock. */
interface Group {
  /** Weakest first. */
  setups: Setup[];
  /** Whether any ends in a read. If none does, a read need not search them. */
  hasReads: boolean;
  index: ArgumentIndex | undefined;
}

export interface SetupMatch {
  readonly setup: Setup;
  /** It has no further step, so its answer is due. */
  readonly ends: boolean;
}

/** `ends` gives `undefined` for steps that do not match. */
function strongest(
  setups: readonly Setup[],
  ends: (steps: readonly Step[]) => boolean | undefined,
): SetupMatch | undefined {
  for (let index = setups.length - 1; index >= 0; index--) {
    const setup = setups[index] as Setup;
    const found = ends(setup.steps);
    if (found !== undefined) return { setup, ends: found };
  }
  return undefined;
}

/** The setups of one mock. */
export class SetupTable {
  private readonly groups = new Map<MockNode, Group>();

  /** `top` is the member that the setup begins with, or the root if it calls the mock itself. */
  add(top: MockNode, setup: Setup): void {
    let group = this.groups.get(top);
    if (!group) this.groups.set(top, (group = { setups: [], hasReads: false, index: undefined }));
    const place = group.setups.findLastIndex((other) => byPriority(other, setup) < 0) + 1;
    if (place < group.setups.length) group.index = undefined;
    group.setups.splice(place, 0, setup);
    group.index?.add(setup);
    group.hasReads ||= setup.steps.at(-1)?.kind === 'get';
  }

  /** Whether the mock has never had a setup. */
  get isEmpty(): boolean {
    return this.groups.size === 0;
  }

  /** Weakest first. */
  all(): Setup[] {
    return [...this.groups.values()].flatMap(({ setups }) => setups).toSorted(byPriority);
  }

  /** Those that may lead to `node`, weakest first. After a link, that may be any of them. */
  around(node: MockNode): readonly Setup[] {
    return node.root.hasLinks ? this.all() : (this.groups.get(node.top)?.setups ?? []);
  }

  /** Whether a setup has ever begun with this member. */
  hasNamed(top: MockNode | undefined): boolean {
    return top !== undefined && this.groups.has(top);
  }

  /** Whether a setup names the node, or goes on from it. */
  leadThrough(node: MockNode): boolean {
    return this.around(node).some(({ steps }) => follows(steps, node));
  }

  /** Whether a setup names the node's member there, whatever the arguments on the way. */
  name(node: MockNode): boolean {
    return this.around(node).some(({ steps }) => followsMembers(steps, node));
  }

  /** Whether a setup around the node may end in a read. */
  haveReads(node: MockNode): boolean {
    return node.root.hasLinks || this.groups.get(node.top)?.hasReads === true;
  }

  /** The strongest setup that names a read of the node, or goes on from it. */
  forRead(node: MockNode): SetupMatch | undefined {
    return strongest(this.around(node), (steps) => {
      const count = stepsUpTo(steps, node);
      return count === undefined || steps[count]?.kind === 'set'
        ? undefined
        : count === steps.length;
    });
  }

  /** The strongest setup that ends in a call or write, or goes on from it. Its captors get the arguments. */
  forCall(call: Call): SetupMatch | undefined {
    return strongest(this.candidatesFor(call), (steps) => {
      if (matchAndCapture(steps, call)) return true;
      const goesOn = steps.length > call.node.depth + 1 && indexOfCall(steps, call) !== undefined;
      return goesOn ? false : undefined;
    });
  }

  keepDefaults(): void {
    for (const group of this.groups.values()) {
      group.setups = group.setups.filter(isDefault);
      group.index = undefined;
    }
  }

  private candidatesFor({ node, args }: Call): readonly Setup[] {
    if (node.root.hasLinks) return this.all();
    const group = this.groups.get(node.top);
    if (!group) return [];
    if (node !== node.top || group.setups.length <= SCAN_LIMIT) return group.setups;
    if (!group.index) {
      group.index = new ArgumentIndex(node.depth);
      for (const setup of group.setups) group.index.add(setup);
    }
    return group.index.candidatesFor(args);
  }
}
