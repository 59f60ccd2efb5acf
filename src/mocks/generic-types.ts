// Types that ask about a generic function. Inferring from one puts each type parameter's constraint
// in its place. Comparing it with two overloads puts `any` there, which shows where they are used.

declare const PROBE: unique symbol;

/** No declaration names this type, so only `any` fits it. */
type Probe = typeof PROBE;

type Erased<Args extends unknown[], Result> = {
  (...args: Args): Result;
  (...args: Args): Result;
};

/**
 * Whether inferring from `F` is a compile error. Without `strictNullChecks`, the constraints of
 * Prisma's `groupBy` are circular (TS2615), even for `Parameters<F>`. That method alone takes a
 * type parameter as its argument and gives a `PrismaPromise`.
 */
export type IsUnreadable<F> = undefined extends Probe
  ? F extends Erased<[Probe], { readonly [Symbol.toStringTag]: 'PrismaPromise' }>
    ? F extends Erased<[Probe], Probe>
      ? false
      : true
    : false
  : false;
