import { shared } from '../../support/shared.js';
import type { Step } from '../expression/recorder.js';
import type { MockNode } from '../node.js';

interface Ambient {
  /** Orders calls, writes and setups across all mocks. */
  sequence: number;
  /** Added to a new setup's rank; see `beneath`. */
  rankOffset: number;
  /** Set while `verifyInOrder` runs its callback: mocks then describe calls, and make none. */
  script: ((node: MockNode, step: Step) => unknown) | undefined;
}

/** Holds nothing of a test beyond one synchronous call, so concurrent tests cannot meet here. */
export const ambient: Ambient = shared('ambient', () => ({
  sequence: 0,
  rankOffset: 0,
  script: undefined,
}));

const HOOK_RANK: number = -(2 ** 48);
export const DEFAULT_RANK: number = -(2 ** 49);

export function atTier(tier: 'default' | 'harness', arrange: () => void): void {
  beneath(tier === 'default' ? DEFAULT_RANK : HOOK_RANK, arrange);
}

/** Ranks the setups that `arrange` makes below the test's own, even those made earlier. */
export function beneath(rankOffset: number, arrange: () => void): void {
  const outer = ambient.rankOffset;
  ambient.rankOffset = rankOffset;
  try {
    arrange();
  } finally {
    ambient.rankOffset = outer;
  }
}

export function nextRank(): number {
  return ++ambient.sequence + ambient.rankOffset;
}

/** Whether a known type made the setup or write; those outlive a reset and may go unused. */
export function isDefaultRank(rank: number): boolean {
  return rank > DEFAULT_RANK && rank < HOOK_RANK;
}
