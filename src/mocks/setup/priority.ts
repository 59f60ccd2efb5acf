import { shared } from '../../support/shared.js';
import { nextInSequence } from '../calls/sequence.js';

/**
 * Who made a setup or a write, weakest first. Defaults come from known types and `configure()`; they
 * outlive a reset and may go unused.
 */
const TIERS = ['default', 'harness', 'test'] as const;

export type Tier = (typeof TIERS)[number];

/** A higher tier wins. Within a tier, the later one does. */
export interface Priority {
  readonly tier: Tier;
  readonly sequence: number;
}

/** It is changed for one synchronous call only, so concurrent tests cannot meet here. */
const current = shared('tier', (): { tier: Tier } => ({ tier: 'test' }));

/** Gives that tier to the setups and writes that `arrange` makes. */
export function atTier(tier: Tier, arrange: () => void): void {
  const outer = current.tier;
  current.tier = tier;
  try {
    arrange();
  } finally {
    current.tier = outer;
  }
}

export function nextPriority(): Priority {
  return { tier: current.tier, sequence: nextInSequence() };
}

/** For sorting, weakest first. */
export function byPriority(a: { priority: Priority }, b: { priority: Priority }): number {
  const [x, y] = [a.priority, b.priority];
  return TIERS.indexOf(x.tier) - TIERS.indexOf(y.tier) || x.sequence - y.sequence;
}

export function isDefault({ priority }: { priority: Priority }): boolean {
  return priority.tier === 'default';
}
