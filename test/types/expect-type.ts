type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(value)` compiles only when the value's type is `T`, so `any` does not pass. */
export declare function exactly<Wanted>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Wanted> extends true ? [] : [wanted: Wanted, actual: Actual]
) => void;

declare const untyped: any;
// @ts-expect-error the check itself must refuse `any`
exactly<string>()(untyped);
// @ts-expect-error and a narrower type
exactly<string | number>()(1);
