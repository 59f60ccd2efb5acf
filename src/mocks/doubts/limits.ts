// Keeps the checks that one more call could have failed, and finds the calls that came too late for them.
import type { MemberName } from '../../reflection/members.js';
import type { Site } from '../../support/site.js';
import { changeFlow, currentFlow, followWork, passCheck } from '../calls/flow.js';
import { nextInSequence } from '../calls/sequence.js';
import { doubt, type Doubt, type Place, type Subject } from './doubt.js';
import { waitingFakeClock, type FakeClock } from './fake-timers.js';
import { isStartedByTest } from './later-act.js';

/** A call, or a record of a stand-in. */
export interface Occurrence {
  readonly sequence: number;
  /** The number of the latest check that had passed when its work began. */
  readonly afterCheck: number;
}

/** A check that has passed, and that allows at most `max` calls. */
export interface Limit<T extends Occurrence = Occurrence> {
  readonly max: number;
  /** The mock that it checks, if that is one alone. */
  readonly subject: Subject | undefined;
  readonly site: Site | undefined;
  /** Whether code that names this member could fail the check. It is absent if names cannot tell. */
  readonly forbids?: ((name: MemberName) => boolean) | undefined;
  /** The check as it is shown in a doubt. */
  describe(): Place;
  /** All that it would count by now, oldest first. */
  recount(): readonly T[];
  placeOf(occurrence: T): Place;
  /** For a check of several mocks, the one that was called. */
  subjectOf?(occurrence: T): Subject;
}

export interface PassedLimit {
  readonly limit: Limit;
  readonly sequence: number;
  readonly check: number;
  /** The fake clock, if it had timers waiting when the check passed. */
  readonly clock: FakeClock | undefined;
}

export class Limits {
  readonly passed: PassedLimit[] = [];
  /** A check could not have passed without these, so the test knows of them. */
  private needed: Set<Occurrence> | undefined = undefined;
  /** Some work that began before a check has made a call after it. */
  hasStraggler = false;

  /** `followsWork` tells whether late calls are wanted, since following work slows promises down. */
  constructor(private readonly followsWork: () => boolean) {
    if (followsWork()) followWork();
  }

  add<T extends Occurrence>(limit: Limit<T>): void {
    const check = this.followsWork() ? passCheck() : 0;
    this.passed.push({ limit, sequence: nextInSequence(), check, clock: waitingFakeClock() });
  }

  need(occurrences: readonly Occurrence[]): void {
    // Only what comes after a limit can be late.
    if (!this.hasStraggler) return;
    for (const occurrence of occurrences) (this.needed ??= new Set()).add(occurrence);
  }

  /** Gives `afterCheck` for a call that is being made through `entry`. */
  arrive(entry: Function): number {
    const latest = this.passed.at(-1);
    if (!latest?.check) return 0;
    if (latest.clock?.duringTick) {
      this.hasStraggler = true;
      // The timer may be older than any of the checks that it was waiting through.
      return this.passed.findLast(({ clock }) => !clock)?.check ?? 0;
    }
    const { check, olderThan } = currentFlow();
    if (check >= latest.check) return check;
    if (olderThan !== latest.check) {
      if (isStartedByTest(entry, latest.limit.site)) return passCheck();
      changeFlow({ olderThan: latest.check });
    }
    this.hasStraggler = true;
    return check;
  }

  /** A doubt for the first check of each mock that a call after the moment `since` would have failed. */
  lateCalls(since: number): Doubt[] {
    if (!this.hasStraggler) return [];
    const found = new Map<Subject | undefined, Doubt>();
    for (const { limit, sequence, check } of this.passed) {
      if (found.has(limit.subject)) continue;
      const late = limit
        .recount()
        .filter((each) => each.sequence < sequence || each.afterCheck < check)
        .slice(limit.max)
        .find((each) => each.sequence > Math.max(sequence, since) && !this.needed?.has(each));
      if (!late) continue;
      const places = [limit.describe(), limit.placeOf(late)];
      const subjects = [limit.subjectOf?.(late) ?? limit.subject];
      found.set(limit.subject, doubt('LATE_CALL', {}, places, subjects));
    }
    return [...found.values()];
  }
}
