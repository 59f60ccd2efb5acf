type Pairs = Map<object, Map<object, boolean>>;

/** What one comparison knows of pairs of objects, so that cycles end and shared parts are met once. */
export class Verdicts {
  private readonly exact: Pairs = new Map();
  /** Apart, because a subset that matches need not be equal. */
  private readonly partial: Pairs = new Map();
  private readonly assumed: [partners: Map<object, boolean>, actual: object][] = [];

  get(expected: object, actual: object, partial: boolean): boolean | undefined {
    return (partial ? this.partial : this.exact).get(expected)?.get(actual);
  }

  /** Takes a pair for equal while it is compared. Gives the mark to refute that by. */
  assume(expected: object, actual: object, partial: boolean): number {
    const pairs = partial ? this.partial : this.exact;
    let partners = pairs.get(expected);
    if (!partners) pairs.set(expected, (partners = new Map()));
    return this.assumed.push([partners.set(actual, true), actual]) - 1;
  }

  /** The pair differs. Whatever was found equal since may have rested on it, and is forgotten. */
  refute(mark: number): void {
    const dropped = this.assumed.splice(mark);
    for (const [partners, actual] of dropped) partners.delete(actual);
    dropped[0]?.[0].set(dropped[0][1], false);
  }
}
