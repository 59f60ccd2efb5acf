import type { Step } from '../expression/step.js';
import type { MockNode } from '../node.js';
import { nextPriority, type Priority } from './priority.js';
import { isQuiet } from '../calls/quiet.js';
import type { Site } from '../../support/site.js';

/** What a setup does for one call, read or write. */
export interface Answer {
  (node: MockNode, args: unknown[]): unknown;
  /** It makes a promise and has no other effect, so a query can put it off until it is awaited. */
  readonly canWait?: boolean;
}

/** A pattern, and the answers for what matches it. */
export class Setup {
  readonly priority: Priority = nextPriority();
  readonly answers: Answer[] = [];
  used = false;
  /** Its last answer does not repeat. */
  fallsThrough = false;
  private turn = 0;

  constructor(
    readonly steps: readonly Step[],
    /** Where the test made it. */
    readonly site: Site | undefined,
  ) {}

  /** Marks it as used, and gives the next answer in turn. The last one repeats. */
  take(): Answer | undefined {
    if (isQuiet()) return this.next;
    this.used = true;
    const { next } = this;
    if (this.turn < this.answers.length) this.turn++;
    return next;
  }

  /** It has given all its answers, and leaves later calls to other setups. */
  get isSpent(): boolean {
    return this.fallsThrough && this.turn >= this.answers.length;
  }

  /** The answer for a query, which takes its turn when it runs, unless the next call may have to fall through. */
  takeLater(node: MockNode, args: unknown[]): () => unknown {
    const taken = this.fallsThrough ? this.take() : undefined;
    return () => (taken ?? this.take())?.(node, args);
  }

  get next(): Answer | undefined {
    return this.answers[this.turn] ?? this.answers.at(-1);
  }
}
