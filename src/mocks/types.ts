import type { AnyFunction } from '../reflection/token.js';
import type { OfParts } from './from-partial.js';
import type {
  GivesItsArgument,
  HasGenericResult,
  IsGenericInThis,
  IsOpen,
  IsUnreadable,
  OwnedBy,
} from './generic-types.js';
import type {
  HasFewOverloads,
  HasOneOverload,
  Overload,
  Overloads,
  ResultsFor,
} from './overload-types.js';
import type { Times } from './verify/times.js';

declare const SIGNATURE: unique symbol;

/** Carries a member's parameters and result out of a setup's expression. */
interface Signature<Args, Result> {
  readonly [SIGNATURE]: { args: Args; result: Result };
}

type Chained<V> = [NonNullable<V>] extends [PromiseLike<unknown>]
  ? BesidePromise<NonNullable<V>>
  : [NonNullable<V>] extends [object]
    ? Recorded<NonNullable<V>>
    : unknown;

/** A chain goes on through the members that a library adds to its promise. */
type BesidePromise<P> = keyof P extends keyof Promise<unknown>
  ? unknown
  : {
      readonly [K in keyof P as Exclude<K, keyof Promise<unknown>>]: SignedMember<P[K]> & P[K];
    };

/** The signatures that a call in a setup tries ahead of the function's own. */
type Signed<F> = F extends (...args: infer A) => infer R
  ? ((...args: unknown[]) => R) extends F
    ? // All calls give one type. Comparing the parameters is left for last: for a generic function it can take minutes.
      HasOneOverload<F> extends true
      ? Plain<A, R>
      : HasGenericResult<F, R> extends true
        ? ForGeneric<F, A, R, ForLoneMatcher<A, R>>
        : ((...args: A) => R) extends F
          ? Plain<A, R>
          : unknown
    : HasOneOverload<F> extends true
      ? ForGeneric<F, A, R, ForLoneMatcher<A, R>>
      : HasFewOverloads<F> extends true
        ? ForGeneric<F, A, R, ForMatchers<Overloads<F>, Overload<F>>>
        : unknown
  : unknown;

/** A method that is generic in `this` is left to `ForStatic`, which knows the class. */
type ForGeneric<F, A, R, Matching> =
  IsGenericInThis<F> extends true ? unknown : Matching & ForOwnArgument<F, A, R>;

/** The signatures for matchers, where `F` is such a method of `Class`. */
type ForStatic<Class, F> = Class extends abstract new (...args: never[]) => infer Instance
  ? IsGenericInThis<F> extends true
    ? HasFewOverloads<F> extends true
      ? ForMatchers<OwnedBy<F, Instance>, OwnedBy<F, Instance>[number]>
      : unknown
    : unknown
  : unknown;

type Plain<A extends unknown[], R> = (...args: A) => Chained<R> & Signature<A, R>;

declare const MATCHER: unique symbol;

/** A matcher takes whatever type its place wants, and so is the only value that has this one. */
type Matched<T> = (0 extends 1 & T ? unknown : T) & { readonly [MATCHER]: true };

/** A chain goes on from `Next`, while the answers have the type `Result`. */
type Open<Next, Result, Args = unknown> = (unknown extends Next
  ? unknown
  : [Next] extends [object]
    ? Next
    : unknown) &
  Signature<Args, Result>;

/** A matcher says nothing about a type parameter, which therefore stands for its constraint. */
type ForLoneMatcher<A, R> = A extends [first?: infer First, ...rest: infer Rest]
  ? 0 extends 1 & First
    ? unknown
    : [] extends Rest
      ? (first: Matched<First>) => Open<R, R | WithRelations<R, First>, Likely<A>>
      : unknown
  : unknown;

/** An `include` option names the relations that a result may hold, and a matcher accepts any of them. */
type WithRelations<R, Options> = 0 extends 1 & Options
  ? never
  : 'include' extends keyof NonNullable<Options>
    ? R extends PromiseLike<infer V>
      ? Promise<Extended<V, Relations<NonNullable<NonNullable<Options>['include']>>>>
      : never
    : never;

type Relations<Include> = Include extends readonly unknown[] | string | boolean
  ? never
  : { [K in keyof Include]?: object | null };

type Extended<V, Extra> = V extends readonly (infer Item)[] ? (Item & Extra)[] : V & Extra;

declare const LIKELY: unique symbol;

/** The types that `calls` gives to parameters that have none. Those with one are taken at their word. */
interface Likely<Args> {
  readonly [LIKELY]: Args;
}

/** A generic method's own signature cannot pass its argument's type on to `calls`, so this one stands in. */
type ForOwnArgument<F, A, R> = A extends [first: infer First, ...rest: infer Rest]
  ? [] extends Rest
    ? GivesItsArgument<F, First, R> extends true
      ? <P extends OneObject<First>>(
          first: P,
        ) => Open<Narrowed<R, P>, Narrowed<R, P>, Likely<[P, ...Rest]>>
      : unknown
    : unknown
  : unknown;

/** Lists are left to the method's other overloads, and primitives would keep their literal types. */
type OneObject<T> = (IsOpen<T> extends true ? object : Extract<T, object>) & {
  readonly [Symbol.iterator]?: never;
};

type Narrowed<R, P> = [R] extends [PromiseLike<infer V>] ? Promise<P & V> : P & R;

/** A matcher fits several overloads, of which TypeScript would take the first. Any of their results will do. */
type ForMatchers<List, All> = List extends [[infer A, infer R], ...infer Others]
  ? AtFirst<A, R, All> & AtSecond<A, R, All> & ForMatchers<Others, All>
  : unknown;

type AtFirst<A, R, All> = A extends [first?: infer First, ...rest: infer Rest]
  ? IfRivalled<First, R, ResultsFor<All, [never] | [never, ...Rest]>, [Matched<First>, ...Rest]>
  : unknown;

type AtSecond<A, R, All> = A extends [
  first: infer First,
  second?: infer Second,
  ...rest: infer Rest,
]
  ? IfRivalled<
      Second,
      R,
      ResultsFor<All, [First, never] | [First, never, ...Rest]>,
      [First, Matched<Second>, ...Rest]
    >
  : unknown;

type IfRivalled<Parameter, R, Results, Args extends unknown[]> = 0 extends 1 & Parameter
  ? unknown
  : [Results] extends [R]
    ? unknown
    : (...args: Args) => Open<R, R | Results>;

type SignedMember<V> = 0 extends 1 & V
  ? unknown
  : [NonNullable<V>] extends [never]
    ? unknown
    : [NonNullable<V>] extends [object]
      ? Chained<V> & Signature<[], V>
      : unknown;

/** `T` as a setup's expression sees it: the same members, each remembering its signature. */
export type Recorded<T> = (T extends AnyFunction
  ? IsUnreadable<T> extends true
    ? (first: Matched<unknown>) => Signature<unknown, Promise<unknown[]>>
    : Signed<T>
  : {
      readonly [K in keyof T]: ForStatic<T, T[K]> & SignedMember<T[K]>;
    }) &
  T;

type ResultOf<E> = 0 extends 1 & E
  ? unknown
  : [E] extends [never]
    ? never
    : [E] extends [Signature<unknown, infer R> | undefined]
      ? [E] extends [undefined]
        ? E
        : R
      : E;
type ArgsOf<E> = 0 extends 1 & E
  ? unknown
  : [NonNullable<E>] extends [never]
    ? unknown
    : [NonNullable<E>] extends [Signature<infer A, unknown>]
      ? A
      : unknown;

type Resolved<R> = unknown extends R ? unknown : R extends PromiseLike<infer V> ? V : never;
/** An async function will do for a promise with methods of its own, which no test can write. */
type Computed<R> = R | (R extends PromiseLike<infer V> ? Promise<V> : never);

type Values<V> = undefined extends V ? V[] : [first: V, ...then: V[]];

type Returns<Result, Self> = (...values: Values<Result>) => Self;

type Calls<Result, Args, Self> = [Args] extends [unknown[]]
  ? (implementation: (...args: Args) => Result) => Self
  : <A extends unknown[] = Args extends Likely<infer L extends unknown[]> ? L : unknown[]>(
      implementation: (...args: A) => Result,
    ) => Self;

/** A second signature. In a union with the first, it would misguide what `new Subject()` infers. */
type IfObservable<Result, Call> = [OfParts<Result>] extends [never] ? unknown : Call;

/** The answers of a setup. Several are used in turn, and the last one repeats. */
export interface SetupAnswers<Result, Args = unknown> {
  returns: Returns<Result, this> & IfObservable<Result, Returns<Result | OfParts<Result>, this>>;
  /** For a member that returns a promise. */
  resolves(...values: Values<Resolved<Result>>): this;
  /** For a member that returns a promise. */
  rejects(
    ...errors: [Resolved<Result>] extends [never] ? [never] : [first: unknown, ...then: unknown[]]
  ): this;
  throws(error: unknown, ...then: unknown[]): this;
  /** Computes the answer from the call's arguments. */
  calls: Calls<Computed<Result>, Args, this> &
    IfObservable<Result, Calls<Result | OfParts<Result>, Args, this>>;
  /** Gives the object that the member belongs to, as a method of a builder does. */
  returnsSelf(): this;
  /** Runs the call's last function argument with these arguments, and gives its result. */
  runsCallback(...args: unknown[]): this;
  /** Runs the class's own method or getter, with the mock as `this`. */
  callsReal(): this;
  /** Ends the answers: later calls go to the next setup that matches, or get the empty value. */
  fallsThrough(): void;
}

/** The answers for a call of any overload of `F`. */
type AnswersOf<F> =
  IsUnreadable<F> extends true
    ? SetupAnswers<Promise<unknown[]>>
    : F extends (...args: infer A) => infer R
      ? HasOneOverload<F> extends true
        ? SetupAnswers<R | WithRelations<R, A[0]>, A>
        : SetupAnswers<Overload<F>[1]>
      : SetupAnswers<unknown>;

/** What a property write does, beside being remembered. */
export interface WriteAnswers<Value = unknown> {
  throws(error: unknown, ...then: unknown[]): this;
  calls(implementation: (value: Value) => void): this;
}

/** A call or property write that a mock received. */
export interface RecordedCall {
  readonly kind: 'call' | 'set';
  /** Such as `save` or `user.find`; empty when the mock itself was called. */
  readonly member: string;
  /** As they were at the call. A write has the value as its only one. */
  readonly args: readonly unknown[];
}

/** The names of the methods of `T`. */
export type MethodName<T> = unknown extends T
  ? string | symbol
  : { [K in keyof T]-?: NonNullable<T[K]> extends AnyFunction ? K : never }[keyof T];

/** A mock of any type, where only its identity matters. */
export interface AnyMock {
  readonly instance: unknown;
  readonly calls: readonly RecordedCall[];
}

/** The test's handle on a mock. The code under test gets `instance`. */
export interface Mock<T> extends AnyMock {
  readonly instance: T;
  /** Calls and property writes, oldest first. */
  readonly calls: readonly RecordedCall[];
  /** Configures a call, a property or a chain. The latest matching setup wins. */
  setup<E>(expression: (x: Recorded<T>) => E): SetupAnswers<ResultOf<E>, ArgsOf<E>>;
  /** Configures every call of a nested method, as in `(x) => x.user.find`. */
  setupAnyArgs<F extends AnyFunction | undefined>(method: (x: T) => F): AnswersOf<NonNullable<F>>;
  /** Configures every call of a method, whatever its arguments. */
  setupAnyArgs<K extends MethodName<T>>(
    method: K,
  ): K extends keyof T ? AnswersOf<NonNullable<T[K]>> : SetupAnswers<unknown>;
  /** Configures a write: `(x) => { x.name = Arg.any(); }`. */
  setupSet<V>(expression: (x: T) => V): WriteAnswers<[V] extends [void] ? unknown : V>;
  /** Checks that a call or read happened; at least once without `times`. */
  verify(expression: (x: T) => unknown, times?: Times): void;
  /** Checks that a method was called, with any arguments. A nested one is named as in `(x) => x.user.find`. */
  verifyAnyArgs(method: (x: T) => AnyFunction | undefined, times?: Times): void;
  // oxlint-disable-next-line typescript/no-unnecessary-type-parameters -- it keeps `Mock<T>` assignable as before
  verifyAnyArgs<K extends MethodName<T>>(method: K, times?: Times): void;
  /** Like `verify`, but waits for the calls, by default for 1,000 ms of real time. */
  waitFor(
    expression: (x: T) => unknown,
    times?: Times,
    options?: { timeout?: number | undefined },
  ): Promise<void>;
  /** Checks that a write happened; at least once without `times`. */
  verifySet(expression: (x: T) => unknown, times?: Times): void;
  /** Checks that a passing verification has matched every call and write. */
  verifyNoOtherCalls(): void;
  /** Drops setups, calls, written values and native stubs. `instance` stays the same. */
  reset(): void;
  /** Forgets the calls, and keeps the setups. */
  resetCalls(): void;
}
