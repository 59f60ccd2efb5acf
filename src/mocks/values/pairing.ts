/**
 * Gives each wanted item an offered one of its own that fits, as a map from offered to wanted.
 * First come, first served is not enough: a loose matcher may take what a strict one needs.
 */
export function pairOff(
  wanted: readonly unknown[],
  offered: ReadonlySet<unknown>,
  fits: (wanted: unknown, offered: unknown) => boolean,
): Map<unknown, unknown> | undefined {
  const free = new Set(offered);
  const taken = new Map<unknown, unknown>();

  function place(item: unknown, tried: Set<unknown>): boolean {
    for (const offer of free) {
      if (!fits(item, offer)) continue;
      free.delete(offer);
      taken.set(offer, item);
      return true;
    }
    for (const [offer, holder] of taken) {
      if (tried.has(offer) || !fits(item, offer)) continue;
      if (!place(holder, tried.add(offer))) continue;
      taken.set(offer, item);
      return true;
    }
    return false;
  }

  return wanted.every((item) => place(item, new Set())) ? taken : undefined;
}
