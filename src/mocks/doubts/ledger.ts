import { siteOf, type Site } from '../../support/site.js';
import { nextInSequence } from '../calls/sequence.js';
import type { Doubt, Place } from './doubt.js';

/** Gives the doubts that still stand. Most can be settled later in the test, so they are asked for at its end. */
export type Suspicion = () => Doubt | readonly Doubt[] | undefined;

/** A check that has passed, and that one more call could have failed. */
export interface Limit {
  /** It wanted no call at all, or no other. */
  readonly isNegative: boolean;
  readonly sequence: number;
  /** The check as it is shown in a doubt. */
  describe(): Place;
  /** The call after `lastCheck` that would have failed it. */
  brokenBy(lastCheck: number): Place | undefined;
}

/** What one mocker has noted on the way to its doubts. */
export class Ledger {
  private readonly suspicions: Suspicion[] = [];
  readonly limits: Limit[] = [];
  /** The moment of the latest check that passed. */
  lastCheck = 0;
  wasReported = false;
  /** It is set once the mocker is disposed, for the calls that come later still. */
  onCall: (() => void) | undefined = undefined;

  constructor(private readonly behavior: { readonly doubts: string }) {}

  get isOn(): boolean {
    return this.behavior.doubts !== 'off';
  }

  /** Who is calling `fn`, unless no doubt will ever name that line. */
  site(fn: Function): Site | undefined {
    return this.isOn ? siteOf(fn) : undefined;
  }

  suspect(suspicion: Suspicion): void {
    if (this.isOn) this.suspicions.push(suspicion);
  }

  /** Notes that a check has passed, and gives its moment. */
  checked(): number {
    return (this.lastCheck = nextInSequence());
  }

  standing(): Doubt[] {
    return this.suspicions.flatMap((suspicion) => suspicion() ?? []);
  }
}
