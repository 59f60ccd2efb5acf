// Types that take a function's overloads apart. TypeScript has no way but to list them.

/**
 * The last nine overloads, each as parameters and result. A shorter list repeats its first.
 * `Function` passes a generic function that fails the comparison with what was inferred from it.
 */
export type Overloads<F> = F extends
  | {
      (...args: infer A0): infer R0;
      (...args: infer A1): infer R1;
      (...args: infer A2): infer R2;
      (...args: infer A3): infer R3;
      (...args: infer A4): infer R4;
      (...args: infer A5): infer R5;
      (...args: infer A6): infer R6;
      (...args: infer A7): infer R7;
      (...args: infer A8): infer R8;
    }
  | Function
  ? [[A0, R0], [A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8]]
  : never;

/** Any one of them. */
export type Overload<F> = Overloads<F>[number];

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export type HasOneOverload<F> = Same<Overloads<F>[7], Overloads<F>[8]>;

/** Whether `Overloads` has them all. */
export type HasFewOverloads<F> = Same<Overloads<F>[0], Overloads<F>[1]>;

/** The results of the overloads that take these arguments. */
export type ResultsFor<O, Args> = O extends [infer A, infer R]
  ? Args extends A
    ? R
    : never
  : never;
