import { siteOf, type Site } from '../../support/site.js';
import type { Doubt } from './doubt.js';
import { levelOf, type DoubtLevels } from './levels.js';
import { Limits } from './limits.js';
import type { Pending } from './pending.js';
import type { DoubtCode } from './table.js';

/** Gives the doubts that still stand. Most can be settled later in the test, so they are asked for at its end. */
export type Suspicion = () => Doubt | readonly Doubt[] | undefined;

/** What one mocker has noted on the way to its doubts. */
export class Ledger {
  private readonly suspicions = new Set<Suspicion>();
  /** Each tells whether the test has accepted a doubt. */
  readonly allowances: ((doubt: Doubt) => boolean)[] = [];
  readonly limits: Limits;
  /** The promises and queries that calls have given, and that nothing has taken up yet. */
  readonly pending: Set<Pending> = new Set();
  wasReported = false;
  /** It is set once the mocker is disposed, for the calls that come later still. */
  onCall: (() => void) | undefined = undefined;

  constructor(private readonly behavior: { readonly doubts: DoubtLevels }) {
    this.limits = new Limits(() => this.watches('LATE_CALL'));
  }

  get isOn(): boolean {
    return this.behavior.doubts !== 'off';
  }

  watches(code: DoubtCode): boolean {
    return levelOf(this.behavior.doubts, code) !== 'off';
  }

  /** Who is calling `fn`, unless no doubt will ever name that line. */
  site(fn: Function, frames?: number): Site | undefined {
    return this.isOn ? siteOf(fn, frames) : undefined;
  }

  suspect(suspicion: Suspicion): void {
    if (this.isOn) this.suspicions.add(suspicion);
  }

  /** Whether a doubt is neither turned off nor allowed. */
  counts(doubt: Doubt): boolean {
    return this.watches(doubt.code) && !this.allowances.some((allows) => allows(doubt));
  }

  standing(): Doubt[] {
    const doubts = [...this.suspicions].flatMap((suspicion) => suspicion() ?? []);
    return doubts.filter((doubt) => this.counts(doubt));
  }
}
